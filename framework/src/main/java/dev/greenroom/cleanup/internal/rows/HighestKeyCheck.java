package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.cleanup.internal.journal.LastSeen;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges rows once the test's snapshot is gone, as after a crash. A row is new if its key is above the highest that its table had
 * before the test, was issued by a sequence since, or includes the key of a new row.
 *
 * @param testOwned the tables in which every row counts as the tests'
 * @param claim the claim whose marks serve as proof; null if keys are to prove nothing
 * @param lastSeen when the run died or ended; null if it has not, or that is unknown
 */
public record HighestKeyCheck(
        List<String> testOwned,
        @Nullable RowClaim claim,
        @Nullable LastSeen lastSeen) implements NewRowCheck {

    /** If a run's last heartbeat came before its death, this many transactions after it still count as the run's. */
    private static final int TRANSACTIONS_PER_BEAT = 1_000;

    /** The same in time, for a server that keeps commit times. */
    private static final long MILLIS_PER_BEAT = 15_000;

    private static final String COMMIT_TIMES = """
            SELECT id, (extract(epoch FROM pg_xact_commit_timestamp(id::xid)) * 1000)::bigint FROM unnest(?::text[]) id
            WHERE current_setting('track_commit_timestamp')::boolean
            """;

    @Override
    public Map<StoredRow.Place, LeftoverReason> doubts(Table table, List<StoredRow> rows, Key key, RowFinder now) {
        if (table.isAmong(testOwned) || (key == Key.SEEDED && neverReusesKeys(table, now))) {
            return Map.of();
        }
        Predicate<StoredRow> isNew = key == Key.SEEDED ? row -> true : provenByKey(table, key, now);
        Predicate<StoredRow> isLate = writtenAfterTheRun(rows, now);
        Map<StoredRow.Place, LeftoverReason> doubts = new HashMap<>();
        for (StoredRow row : rows) {
            if (!isNew.test(row)) {
                doubts.put(row.place(), LeftoverReason.unproven(row, ""));
            } else if (isLate.test(row)) {
                doubts.put(row.place(), LeftoverReason.late(row));
            }
        }
        return doubts;
    }

    /** If so, a row with a seeded key is the test's whoever has updated it. */
    private boolean neverReusesKeys(Table table, RowFinder now) {
        return table.hasGeneratedKey()
                && claim != null
                && !Objects.equals(claim.explicitKeys(), true)
                && !new KeyMarks(claim.marks()).wasRestarted(table, now);
    }

    private Predicate<StoredRow> provenByKey(Table table, Key key, RowFinder now) {
        if (claim == null || claim.contested()) {
            return row -> false;
        }
        KeyMarks marks = new KeyMarks(claim.marks());
        Long since = claim.since();
        Predicate<StoredRow> issued = marks.issuedSince(table, now);
        return row -> (since == null || TransactionIds.distance(row.writer(), since) >= 0)
                && (key == Key.HOLDS_NEW_KEY || issued.test(row) || marks.isAboveHighestKey(row, now));
    }

    private Predicate<StoredRow> writtenAfterTheRun(List<StoredRow> rows, RowFinder now) {
        LastSeen end = lastSeen;
        if (end == null) {
            return row -> false;
        }
        Predicate<StoredRow> afterTheBeat = row -> TransactionIds.distance(row.writer(), end.transaction()) > 0;
        if (end.exact()) {
            return afterTheBeat;
        }
        Map<Long, Long> committed = new HashMap<>();
        now
                .session()
                .query(
                        row -> Map.entry(Long.valueOf(row.getString(1)), row.getLong(2)),
                        COMMIT_TIMES,
                        rows.stream()
                                .map(row -> String.valueOf(row.writer()))
                                .distinct()
                                .toList())
                .stream()
                .filter(time -> time.getValue() != 0)
                .forEach(time -> committed.put(time.getKey(), time.getValue()));
        return afterTheBeat.and(row -> {
            Long millis = committed.get(row.writer());
            return millis == null
                    ? TransactionIds.distance(row.writer(), end.transaction()) > TRANSACTIONS_PER_BEAT
                    : millis > end.millis() + MILLIS_PER_BEAT;
        });
    }
}
