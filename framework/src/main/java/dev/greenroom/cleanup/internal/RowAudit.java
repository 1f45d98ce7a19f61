package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.inference.Holdings;
import dev.greenroom.cleanup.internal.inference.Snapshot;
import dev.greenroom.cleanup.internal.ledger.LedgerSchema;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/** Lists, by table, the rows that were added, updated or deleted between the start of the run and its end. */
public final class RowAudit {

    private final SeedingEnvironment environment;
    private final RunData run;
    private final Snapshot start;

    private RowAudit(SeedingEnvironment environment, RunData run, Snapshot start) {
        this.environment = environment;
        this.run = run;
        this.start = start;
    }

    /** Does nothing for a database that is being audited already. */
    public static void start(SeedingEnvironment environment) {
        environment.run().resources().state().shared(RowAudit.class, environment.database(), () -> {
            RunData run = RunData.of(environment, !environment.isReadOnly());
            if (!environment.isReadOnly()) {
                DeadRunSweep.oncePerRun(environment);
            }
            RowAudit audit = new RowAudit(environment, run, Snapshot.take(environment.database()));
            run.checkAtTheEnd(audit::finish);
            return audit;
        });
    }

    private List<Leftover> finish() {
        try (start;
                Snapshot end = Snapshot.take(environment.database())) {
            Map<String, String> changes = end.read(this::changesByTable);
            environment.summary().audited();
            if (changes.isEmpty()) {
                LoggerFactory.getLogger(RowAudit.class)
                        .info("The audit found no changes in {}", environment.database());
                return List.of();
            }
            return List.of(
                    new Leftover(
                            "changes that the audit found in " + String.join(", ", changes.keySet()),
                            Obstacle.forGood(
                                    changes.entrySet().stream()
                                            .map(change -> change.getKey() + ": " + change.getValue())
                                            .collect(joining("\n")),
                                    "claim new rows with cleanup.rows, restore others with cleanup.defer, or add the table to greenroom.cleanup.audit-ignore")));
        } catch (RuntimeException e) {
            return List.of(new Leftover("unknown, because the audit failed", Obstacle.of(e)));
        }
    }

    private Map<String, String> changesByTable(Rows now) {
        Set<Table> ignored = environment.settings().auditIgnore().stream()
                .map(now.schema()::table)
                .collect(toSet());
        KeptTables kept = new KeptTables(environment.settings().keepTables());
        Set<String> notTracked = environment.summary().notTracked();
        Map<String, String> changes = new TreeMap<>();
        start.read(before -> before.schema().tableNames()).forEach(name -> changes.put(name, "dropped or renamed"));
        now.schema().tableNames().forEach(changes::remove);
        for (Table table : now.schema().all()) {
            if (table.schema().matches("greenroom_(ledger|journal|changes)") || kept.contains(table)) {
                continue;
            }
            if (ignored.contains(table)) {
                notTracked.add(table + ", which the audit ignores");
            } else if (table.access().hidesRows()) {
                notTracked.add(table + ", which this user cannot read in full");
            } else {
                changes.put(
                        table.toString(),
                        start.blindSpot(table)
                                .orElseGet(() -> TableChanges.since(start, table, now, this::ofOtherRuns)
                                        .describe()));
            }
        }
        changes.values().removeIf(String::isEmpty);
        changes.keySet().removeIf(table -> table.startsWith(LedgerSchema.NAME + "."));
        return changes;
    }

    private Predicate<StoredRow> ofOtherRuns(Rows rows) {
        Holdings holdings = new Holdings(run.ledger(), List.of(), rows);
        return row -> holdings.of(row)
                .filter(change -> !change.mark().run().equals(run.tag()))
                .isPresent();
    }
}
