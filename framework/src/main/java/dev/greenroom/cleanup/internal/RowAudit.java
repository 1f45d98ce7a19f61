package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.changes.ChangeTriggers;
import dev.greenroom.cleanup.internal.changes.KeptTables;
import dev.greenroom.cleanup.internal.journal.DatabaseJournal;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.RowFinder;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.cleanup.internal.rows.SeededRows;
import dev.greenroom.cleanup.internal.rows.Snapshot;
import dev.greenroom.cleanup.internal.rows.TableChanges;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.slf4j.LoggerFactory;

/** Lists, by table, the rows that were added, updated or deleted between the start of the run and its end. */
public final class RowAudit {

    private final SeedingEnvironment environment;
    private final Journals journals;
    private final Snapshot start;

    private RowAudit(SeedingEnvironment environment, Journals journals, Snapshot start) {
        this.environment = environment;
        this.journals = journals;
        this.start = start;
    }

    /** Does nothing for a database that is being audited already. */
    public static void start(SeedingEnvironment environment) {
        environment.run().resources().state().shared(RowAudit.class, environment.database(), () -> {
            Journals journals = environment.journals(!environment.isReadOnly());
            if (!environment.isReadOnly()) {
                DeadRunSweep.oncePerRun(environment, journals);
            }
            RowAudit audit = new RowAudit(environment, journals, Snapshot.take(environment.database()));
            LeftoverReport.of(environment).addLast(audit::finish);
            return audit;
        });
    }

    private UndoResult finish() {
        try (start;
                SqlSession session = environment.database().open()) {
            Map<String, String> changes = changesByTable(RowRemoval.begin(session));
            environment.summary().audited();
            if (changes.isEmpty()) {
                LoggerFactory.getLogger(RowAudit.class)
                        .info("The audit found no changes in {}", environment.database());
                return UndoResult.of("the audit");
            }
            return UndoResult.blocked(
                    "changes that the audit found in " + String.join(", ", changes.keySet()),
                    new LeftoverReason(
                            changes.entrySet().stream()
                                    .map(change -> change.getKey() + ": " + change.getValue())
                                    .collect(joining("\n")),
                            "claim new rows with cleanup.rows, restore others with cleanup.defer, or add the table to greenroom.cleanup.audit-ignore"));
        } catch (RuntimeException e) {
            return UndoResult.blocked("unknown, because the audit failed", LeftoverReason.of(e));
        }
    }

    private Map<String, String> changesByTable(RowFinder now) {
        Set<String> ignored = environment.settings().auditIgnore().stream()
                .map(name -> now.schema().table(name).toString())
                .collect(toSet());
        KeptTables kept = new KeptTables(environment.settings().keepTables());
        Set<String> notTracked = environment.summary().notTracked();
        Map<String, String> changes = new TreeMap<>();
        start.read(before -> before.schema().tableNames()).forEach(name -> changes.put(name, "dropped or renamed"));
        now.schema().tableNames().forEach(changes::remove);
        for (Table table : now.schema().all()) {
            if (List.of(DatabaseJournal.SCHEMA, ChangeTriggers.SCHEMA).contains(table.schema())
                    || kept.contains(
                            table.toString(),
                            table.columns().stream().map(Column::name).toList())) {
                continue;
            }
            if (ignored.contains(table.toString())) {
                notTracked.add(table + ", which the audit ignores");
            } else if (table.access().hidesRows()) {
                notTracked.add(table + ", which this user cannot read in full");
            } else {
                changes.put(
                        table.toString(),
                        start.blindSpot(table)
                                .orElseGet(() -> TableChanges.since(start, table, now, this::seededByOtherRuns)
                                        .describe()));
            }
        }
        changes.values().removeIf(String::isEmpty);
        return changes;
    }

    private SeededRows seededByOtherRuns(RowFinder finder) {
        return new SeededRows(
                finder,
                journals.seededByOthers(
                        environment.database(),
                        finder.session(),
                        entry -> entry.run().equals(journals.run().text())));
    }
}
