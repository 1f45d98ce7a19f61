package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.ClaimedRows;
import dev.greenroom.cleanup.internal.rows.KeyMarks;
import dev.greenroom.cleanup.internal.rows.NewRowCheck;
import dev.greenroom.cleanup.internal.rows.RowFinder;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.cleanup.internal.rows.Snapshot;
import dev.greenroom.cleanup.internal.rows.SnapshotCheck;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.stream.Stream;

/**
 * The row that a POST is about to create, and its table as it was just before. The test's own snapshot is too old for this: an upsert
 * may return a row that somebody has inserted since.
 */
public final class ExpectedRow implements AutoCloseable {

    /** Whether a resource that the API has returned existed before. */
    public enum Origin {
        NEW,
        OLD,
        /** There was a check, and it could not tell. */
        IN_DOUBT,
        /** There was nothing to check it by. */
        UNKNOWN,
        /** Its id is not even of the type of the table's key. */
        NOT_A_KEY
    }

    private final SeedingEnvironment environment;
    private final RowClaim claim;
    private final Snapshot before;

    ExpectedRow(SeedingEnvironment environment, RowClaim claim, Snapshot before) {
        this.environment = environment;
        this.claim = claim;
        this.before = before;
    }

    public RowClaim claim() {
        return claim;
    }

    public Origin originOf(String id) {
        try {
            return environment
                    .database()
                    .inTransaction(session -> originOf(claim.seeded(id), RowRemoval.begin(session)));
        } catch (SqlFailure e) {
            return e.isBadValue() ? Origin.NOT_A_KEY : Origin.IN_DOUBT;
        }
    }

    private Origin originOf(RowClaim returned, RowFinder now) {
        if (before.read(then -> !rowsOf(ClaimedRows.find(returned, false, then)).isEmpty())) {
            return Origin.OLD;
        }
        List<ClaimedRows> found = ClaimedRows.find(returned, false, now);
        List<StoredRow> rows = rowsOf(found);
        if (rows.isEmpty()) {
            return found.stream().anyMatch(each -> each.doubt() != null) ? Origin.IN_DOUBT : Origin.UNKNOWN;
        }
        // Only the id is in question, so no row whose key has changed need be searched for.
        Table table = rows.get(0).table();
        NewRowCheck check = new SnapshotCheck(
                before,
                new KeyMarks(claim.marks()),
                List.of(table.toString()),
                environment.settings().testOwnedTables(),
                environment.deletedRows());
        return check.doubts(table, rows, NewRowCheck.Key.UNKNOWN, now).isEmpty() ? Origin.NEW : Origin.IN_DOUBT;
    }

    private static List<StoredRow> rowsOf(List<ClaimedRows> found) {
        return found.stream()
                .flatMap(each -> Stream.of(each.withSeededKey(), each.moved(), each.matching()))
                .flatMap(List::stream)
                .toList();
    }

    @Override
    public void close() {
        before.close();
    }
}
