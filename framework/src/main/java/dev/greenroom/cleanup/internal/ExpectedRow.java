package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.inference.Snapshot;
import dev.greenroom.cleanup.internal.inference.SnapshotAges;
import dev.greenroom.cleanup.internal.ledger.RowClaim;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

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
    private final Table table;
    private final Snapshot before;
    private final SnapshotAges ages;
    private @Nullable StoredRow row;

    ExpectedRow(SeedingEnvironment environment, Table table, Snapshot before, OwnerAges owner) {
        this.environment = environment;
        this.table = table;
        this.before = before;
        // Only the id is in question, so no row whose key has changed need be searched for.
        this.ages = owner.by(before, List.of(table.wholeName()));
    }

    /** Its value is empty. */
    public RowClaim claim() {
        return new RowClaim(table.schema(), table.name(), table.key().get(0), "", true);
    }

    /** The row that {@link #originOf} has found. */
    public Optional<StoredRow> row() {
        return Optional.ofNullable(row);
    }

    public Origin originOf(String id) {
        RowClaim returned = claim().withValue(id);
        try {
            if (!before.read(then -> then.matching(table, table.key(), List.of(List.of(id))))
                    .isEmpty()) {
                return Origin.OLD;
            }
            return environment.withRows(now -> {
                List<StoredRow> found = returned.find(now);
                if (found.isEmpty()) {
                    return table.access().filtered() ? Origin.IN_DOUBT : Origin.UNKNOWN;
                }
                row = found.get(0);
                return ages.doubts(found.subList(0, 1), false, now).isEmpty() ? Origin.NEW : Origin.IN_DOUBT;
            });
        } catch (SqlFailure e) {
            return e.isBadValue() ? Origin.NOT_A_KEY : Origin.IN_DOUBT;
        }
    }

    @Override
    public void close() {
        before.close();
    }
}
