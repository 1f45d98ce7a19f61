package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.journal.DatabaseJournal;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.cleanup.internal.rows.SnapshotCheck;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** Lists, by table, the rows that are there at the end of the run and were not at its start. */
public final class RowAudit {

    private final SeedingEnvironment environment;
    private final Journals journals;
    private final SnapshotCheck start;
    private final long oldestRunning;

    private RowAudit(SeedingEnvironment environment, Journals journals, SnapshotCheck start, long oldestRunning) {
        this.environment = environment;
        this.journals = journals;
        this.start = start;
        this.oldestRunning = oldestRunning;
    }

    /** Does nothing for a database that is being audited already. */
    public static void start(SeedingEnvironment environment) {
        environment.run().resources().state().shared(RowAudit.class, environment.database(), () -> {
            Journals journals = environment.journals(!environment.isReadOnly());
            if (!environment.isReadOnly()) {
                DeadRunSweep.oncePerRun(environment, journals);
            }
            SnapshotCheck start = SnapshotCheck.take(environment.database());
            RowAudit audit = new RowAudit(
                    environment,
                    journals,
                    start,
                    start.read(
                            session -> session.one(Long.class, "SELECT txid_snapshot_xmin(txid_current_snapshot())")));
            LeftoverReport.of(environment).addLast(audit::finish);
            return audit;
        });
    }

    private UndoResult finish() {
        String what = "rows that the audit found in " + environment.database();
        try (start;
                SqlSession session = environment.database().open()) {
            RowRemoval view = RowRemoval.begin(
                    session,
                    start,
                    journals.seededByOthers(
                            environment.database(),
                            session,
                            entry -> entry.run().equals(journals.run().text())));
            SchemaReader schema = view.finder().schema();
            Set<Table> ignored = environment.settings().auditIgnore().stream()
                    .map(schema::table)
                    .collect(toSet());
            String listing = schema.readable().stream()
                    .filter(table -> !table.schema().equals(DatabaseJournal.SCHEMA) && !ignored.contains(table))
                    .flatMap(table -> describe(table, newRows(table, view)))
                    .collect(joining("\n"));
            if (listing.isEmpty()) {
                LoggerFactory.getLogger(RowAudit.class)
                        .info("The audit found no new rows in {}", environment.database());
                return new UndoResult(what, List.of(), List.of());
            }
            return UndoResult.blocked(
                    what,
                    new LeftoverReason(
                            listing,
                            "claim them with cleanup.rows, or add the table to greenroom.cleanup.audit-ignore"));
        } catch (RuntimeException e) {
            return UndoResult.blocked("unknown, because the audit failed", LeftoverReason.of(e));
        }
    }

    private List<StoredRow> newRows(Table table, RowRemoval view) {
        List<StoredRow> written = view.finder()
                .select(table, "WHERE age(t.xmin) <= age(?::text::xid)", String.valueOf(oldestRunning & 0xFFFF_FFFFL));
        if (written.isEmpty()) {
            return written;
        }
        Set<StoredRow.Place> old =
                start.doubts(table, written, false, view.finder()).keySet();
        return written.stream()
                .filter(row -> !old.contains(row.place())
                        && !view.seededByOthers(table).containsKey(row.place()))
                .toList();
    }

    private static Stream<String> describe(Table table, List<StoredRow> rows) {
        return rows.stream()
                .limit(1)
                .map(first -> table + ": " + rows.size()
                        + (first.key().isEmpty() ? "" : ", such as " + RowClaim.describe(table.key(), first.key())));
    }
}
