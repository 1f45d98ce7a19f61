package dev.greenroom.cleanup.internal.released;

import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.ResourceClaim;
import dev.greenroom.cleanup.internal.ledger.Source;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An entry of a journal in format 1 or 2. What format 2 added may be null.
 *
 * @param number its place in its run, from 1
 */
record OldEntry(
        String run,
        long number,
        long owner,
        String test,
        String what,
        @Nullable Claim rows,
        @Nullable ResourceClaim resource) {

    static final int NEWEST_FORMAT = 2;

    /**
     * Rows that a test answers for.
     *
     * @param storage the table's oid and file at the time
     * @param kind {@code SEEDED}; or {@code EXPECTED} or {@code BROAD} for a value in a column that is unique or not
     * @param values for each column, the text of its value in each row, as {@link RowClaim} stores it
     * @param transaction the transaction that inserted the rows, or 0
     * @param marks by storage, the highest key of this table and of those below it; with a suffix, the position of its sequence
     * @param contested whether the test could not show these rows, or one below them, to be new
     * @param since the oldest transaction that was still running when the test began
     * @param places where the rows of a table without a key were inserted, as {@code oid:ctid}
     */
    record Claim(
            String database,
            String schema,
            String table,
            String storage,
            String kind,
            List<String> columns,
            List<List<String>> values,
            long transaction,
            Map<String, Long> marks,
            boolean contested,
            @Nullable Long since,
            @Nullable List<String> places,
            @Nullable Boolean explicitKeys) {}

    /** The last heartbeat of a run. Unless it is {@code exact}, the run lived on for a while. */
    record Beat(String database, long transaction, boolean exact) {}

    /** A line of a journal file. */
    record Line(
            @Nullable OldEntry put,
            @Nullable Long forget,
            @Nullable Beat alive) {}

    /** Its phase is its number, so that what is left of it can be told afterwards. */
    Mark mark(Source source) {
        return new Mark(run, owner, (int) number, source, test);
    }

    String describe() {
        return what + ", made by " + test;
    }
}
