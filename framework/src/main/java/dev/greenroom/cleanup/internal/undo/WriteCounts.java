package dev.greenroom.cleanup.internal.undo;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.SqlSession;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * How many rows the current transaction has written in each relation, through triggers, rules and cascades too. A reading may include
 * earlier transactions, and work that was rolled back, so only the difference of two means anything.
 */
public record WriteCounts(Map<Long, Count> byRelation) {

    public record Count(long inserted, long updated, long deleted) {

        static final Count NONE = new Count(0, 0, 0);

        public Count plus(Count other, int sign) {
            return new Count(
                    inserted + sign * other.inserted, updated + sign * other.updated, deleted + sign * other.deleted);
        }
    }

    static final WriteCounts NONE = new WriteCounts(Map.of());

    /** What pg_stat_xact_user_tables shows, without the cost of its joins. */
    private static final String COUNTS = """
            SELECT * FROM (SELECT oid, pg_stat_get_xact_tuples_inserted(oid) i, pg_stat_get_xact_tuples_updated(oid) u,
              pg_stat_get_xact_tuples_deleted(oid) d FROM %s) counts
            WHERE i + u + d > 0
            """;

    /** Of all the application's tables. Lower oids are the system's. */
    public static WriteCounts readAll(SqlSession session) {
        return read(
                session,
                "pg_class WHERE oid >= 16384 AND relkind = 'r' AND relpersistence <> 't'"
                        + " AND relnamespace IS DISTINCT FROM (SELECT to_regnamespace('greenroom_ledger'))");
    }

    static WriteCounts read(SqlSession session, Set<Long> relations) {
        return relations.isEmpty()
                ? NONE
                : read(session, "unnest(?::text[]::oid[]) oid", SqlSession.numbers(relations));
    }

    private static WriteCounts read(SqlSession session, String relations, Object... parameters) {
        return new WriteCounts(session
                .query(
                        row -> Map.entry(row.getLong(1), new Count(row.getLong(2), row.getLong(3), row.getLong(4))),
                        COUNTS.formatted(relations),
                        parameters)
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue)));
    }

    WriteCounts plus(WriteCounts other) {
        return combine(other, 1);
    }

    public WriteCounts minus(WriteCounts other) {
        return combine(other, -1);
    }

    /** How many rows were inserted, updated or deleted in all. */
    long total() {
        return byRelation.values().stream()
                .mapToLong(count -> count.inserted() + count.updated() + count.deleted())
                .sum();
    }

    private WriteCounts combine(WriteCounts other, int sign) {
        Map<Long, Count> result = new TreeMap<>(byRelation);
        other.byRelation.forEach(
                (relation, count) -> result.put(relation, in(relation).plus(count, sign)));
        result.values().removeIf(Count.NONE::equals);
        return new WriteCounts(result);
    }

    Count in(long relation) {
        return byRelation.getOrDefault(relation, Count.NONE);
    }
}
