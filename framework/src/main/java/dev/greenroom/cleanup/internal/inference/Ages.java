package dev.greenroom.cleanup.internal.inference;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import java.util.List;
import java.util.Map;

/** Judges whether rows are new. {@link SnapshotAges} does so while the test runs, and {@link AgesAfterwards} once its snapshot is gone. */
public interface Ages {

    /** Returns why each of one table's rows that cannot be shown to be new must stay. With {@code keyIsNew}, their keys hold a new row's. */
    Map<StoredRow.Place, Obstacle> doubts(List<StoredRow> rows, boolean keyIsNew, Rows now);

    /** Whether a later version under a witnessed row's key is that row, though it has no distinctive value to show it. */
    boolean vouchesFor(StoredRow row, Rows now);

    /** Whether a row can still be followed through its updates. */
    default boolean keepsVersions() {
        return false;
    }

    /** For rows that something else shows to be the tests'. Only a key that a sequence had issued earlier speaks against that. */
    static Ages newUnlessIssuedBefore(Sequences sequences) {
        return new Ages() {
            @Override
            public Map<StoredRow.Place, Obstacle> doubts(List<StoredRow> rows, boolean keyIsNew, Rows now) {
                return rows.stream()
                        .filter(sequences.issuedBefore(rows.get(0).table(), now))
                        .collect(toMap(
                                StoredRow::place,
                                row -> Obstacle.forGood(
                                        row + " existed before the run", "give it its earlier value by hand")));
            }

            @Override
            public boolean vouchesFor(StoredRow row, Rows now) {
                return true;
            }
        };
    }

    static Obstacle unproven(StoredRow row, String because) {
        return Obstacle.forNow(
                "nothing proves that " + row + " is new" + (because.isEmpty() ? "" : ", because " + because),
                "delete that row by hand; or, if only tests write to its table, set greenroom.cleanup.test-owned-tables="
                        + row.table().wholeName());
    }

    static Obstacle late(StoredRow row) {
        return Obstacle.forNow(
                row + " was written after the run was last seen alive, so it may be somebody else's",
                "if nobody needs that row, delete it by hand and sweep again");
    }
}
