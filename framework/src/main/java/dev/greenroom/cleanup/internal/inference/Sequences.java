package dev.greenroom.cleanup.internal.inference;

import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.Predicate;
import org.slf4j.LoggerFactory;

/**
 * Where the database's sequences were before a run's tests.
 *
 * @param lastValues by each sequence's oid and its file, which changes when it is restarted
 */
public record Sequences(Map<String, Long> lastValues) {

    public static final Sequences UNKNOWN = new Sequences(Map.of());

    private static final String POSITIONS = """
            SELECT concat(c.oid, ':', pg_relation_filenode(c.oid)), %s FROM pg_class c
            WHERE c.oid >= 16384 AND CASE WHEN relkind = 'S' AND relpersistence <> 't' THEN has_sequence_privilege(c.oid, 'SELECT, USAGE') END
            """;

    private static final String USED = "pg_sequence_last_value(c.oid)";

    /** An unused sequence does not show where it will start, which does not matter if its table has never had a row. */
    private static final String UNUSED = """
            CASE WHEN pg_sequence_last_value(c.oid) IS NULL THEN (SELECT -9223372036854775807 FROM pg_depend JOIN pg_class t ON t.oid = refobjid
              WHERE classid = 'pg_class'::regclass AND objid = c.oid AND deptype IN ('a', 'i')
                AND CASE WHEN t.relkind = 'r' THEN pg_relation_size(t.oid) = 0 END) END""";

    /** In transactions of their own, since a sequence that has been read stays locked. What somebody else has locked goes without. */
    public static Sequences read(Database database) {
        Map<String, Long> values = new HashMap<>();
        for (String position : List.of(USED, UNUSED)) {
            try (SqlSession session = database.open()) {
                session.queue("SET LOCAL lock_timeout = '50ms'");
                values.putAll(positions(session, POSITIONS.formatted(position)));
            } catch (SqlFailure e) {
                LoggerFactory.getLogger(Sequences.class).debug("Skipped some sequences", e);
            }
        }
        return new Sequences(values);
    }

    private static Map<String, Long> positions(SqlSession session, String sql, Object... parameters) {
        Map<String, Long> values = new HashMap<>();
        session.query(
                        row -> Map.entry(row.getString(1), Optional.ofNullable(row.getObject(2, Long.class))),
                        sql,
                        parameters)
                .forEach(position -> position.getValue().ifPresent(value -> values.put(position.getKey(), value)));
        return values;
    }

    /** Accepts a row whose number its table's sequence has issued since. */
    public Predicate<StoredRow> issuedSince(Table table, Rows now) {
        return compared(table, now, (number, range) -> number > range[0] && number <= range[1]);
    }

    /** Accepts a row whose number that sequence had issued before. */
    public Predicate<StoredRow> issuedBefore(Table table, Rows now) {
        return compared(table, now, (number, range) -> number <= range[0]);
    }

    private Predicate<StoredRow> compared(Table table, Rows now, BiPredicate<Long, long[]> test) {
        // Only the root of some partitions is sure to have the sequence.
        Column column = now.schema()
                .table(table.root())
                .serialColumn()
                .or(table::serialColumn)
                .orElse(null);
        if (column == null || column.sequence() == 0) {
            return row -> false;
        }
        Map<String, Long> current =
                positions(now.session(), POSITIONS.formatted(USED) + " AND c.oid = ?::oid", column.sequence());
        for (Map.Entry<String, Long> position : current.entrySet()) {
            Long before = lastValues.get(position.getKey());
            if (before != null) {
                long[] range = {before, position.getValue()};
                return row -> Optional.ofNullable(row.values().get(column.name()))
                        .filter(number -> test.test(Long.valueOf(number), range))
                        .isPresent();
            }
        }
        return row -> false;
    }
}
