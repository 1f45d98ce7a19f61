package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.Catalogue;
import dev.greenroom.database.internal.Session;
import dev.greenroom.database.internal.Table;
import dev.greenroom.fixture.internal.Run;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Lists, by table, the rows that are there at the end of the run and were not at its start. */
public final class Audit {

    private final Stage stage;
    private final Journals journals;
    private final Snapshot start;
    private final long oldestRunning;

    private Audit(Stage stage) {
        this.stage = stage;
        this.journals = Journals.open(stage, !stage.isReadOnly());
        if (!stage.isReadOnly()) {
            Sweep.oncePerRun(stage, journals);
        }
        this.start = new Snapshot(stage.database());
        this.oldestRunning =
                start.read(session -> session.one(Long.class, "SELECT txid_snapshot_xmin(txid_current_snapshot())"));
        Leaks.of(stage).addLast(this::finish);
    }

    /** Does nothing for a database that is being audited already. */
    public static void start(Stage stage) {
        Run.current().lifetime().sharedValue(List.of(Audit.class, stage.database()), () -> new Audit(stage));
    }

    private Outcome finish() {
        String what = "rows that the audit found in " + stage.database();
        try (start;
                Session session = stage.database().open()) {
            RowRemoval view = new RowRemoval(
                    session,
                    start,
                    journals.seededByOthers(
                            stage.database(),
                            session,
                            entry -> entry.run().equals(RunTag.current().text())));
            Catalogue catalogue = view.finder().catalogue();
            Set<Table> ignored = stage.settings().auditIgnore().stream()
                    .map(catalogue::table)
                    .collect(toSet());
            String listing = catalogue.readable().stream()
                    .filter(table -> !table.schema().equals(DatabaseJournal.SCHEMA) && !ignored.contains(table))
                    .flatMap(table -> describe(table, newRows(table, view)))
                    .collect(joining("\n"));
            if (listing.isEmpty()) {
                LoggerFactory.getLogger(Audit.class).info("The audit found no new rows in {}", stage.database());
                return new Outcome(what, List.of(), List.of());
            }
            return Outcome.blocked(
                    what,
                    new Obstacle(
                            listing,
                            "claim them with cleanup.rows, or add the table to greenroom.cleanup.audit-ignore"));
        } catch (RuntimeException e) {
            return Outcome.blocked("unknown, because the audit failed", Obstacle.of(e));
        }
    }

    private List<Found> newRows(Table table, RowRemoval view) {
        List<Found> written = view.finder()
                .select(table, "WHERE age(t.xmin) <= age(?::text::xid)", String.valueOf(oldestRunning & 0xFFFF_FFFFL));
        if (written.isEmpty()) {
            return written;
        }
        Set<Found.Place> old =
                start.doubts(table, written, false, view.finder()).keySet();
        return written.stream()
                .filter(row -> !old.contains(row.place())
                        && !view.seededByOthers(table).containsKey(row.place()))
                .toList();
    }

    private static Stream<String> describe(Table table, List<Found> rows) {
        return rows.stream()
                .limit(1)
                .map(first -> table + ": " + rows.size()
                        + (first.key().isEmpty() ? "" : ", such as " + Claim.describe(table.key(), first.key())));
    }
}
