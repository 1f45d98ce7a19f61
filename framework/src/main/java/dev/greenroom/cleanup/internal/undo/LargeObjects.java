package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** A large object has no triggers, so it is known only through the column that holds its oid. */
public final class LargeObjects {

    private static final String CONTENT = " (large object)";

    private static final String IN_NO_ROW = """
            SELECT coalesce(string_agg(format(' AND NOT EXISTS (SELECT FROM %s t WHERE t.%I = o.oid::%s)', c.oid::regclass, attname, held), ''), '')
            FROM pg_class c JOIN pg_attribute ON attrelid = c.oid AND attnum > 0 JOIN pg_type t ON t.oid = atttypid
              JOIN unnest(?::text[]) held ON held::regtype IN (t.oid, typbasetype)
            WHERE c.oid >= 16384 AND relkind IN ('r', 'p') AND relpersistence <> 't' AND relnamespace::regnamespace::text !~ '^greenroom_'
              AND has_schema_privilege(relnamespace, 'USAGE') AND has_table_privilege(c.oid, 'SELECT')
            """;

    private static final Pattern OID = Pattern.compile("[1-9]\\d{4,9}");

    private static final String MADE_BY = """
            SELECT o.oid FROM unnest(?::text[]::bigint[], ?::text[]::xid[]) given(number, writer)
            JOIN pg_largeobject_metadata o ON o.oid = least(number, 4294967295)::oid AND o.xmin = writer
            """;

    private LargeObjects() {}

    /** The row with the content of its large objects as further values, for a copy that is to outlast them. */
    public static StoredRow with(StoredRow row, SqlSession session) {
        Map<String, @Nullable String> values = new LinkedHashMap<>(row.values());
        for (Column column : columnsOf(row.table())) {
            List<String> content = session.query(
                    found -> found.getString(1),
                    "SELECT lo_get(oid) FROM pg_largeobject_metadata WHERE oid = ?::text::oid AND pg_has_role(lomowner, 'USAGE')",
                    row.values().get(column.name()));
            values.put(column.name() + CONTENT, content.isEmpty() ? null : content.get(0));
        }
        return new StoredRow(row.table(), row.place(), row.writer(), values);
    }

    static void putBack(Table table, Map<String, @Nullable String> copy, SqlSession session) {
        for (Column column : columnsOf(table)) {
            session.execute(
                    "SELECT lo_from_bytea(id, content) FROM (SELECT ?::text::oid, ?::text::bytea) kept(id, content)"
                            + " WHERE content IS NOT NULL AND NOT EXISTS (SELECT FROM pg_largeobject_metadata WHERE oid = id)",
                    copy.get(column.name()),
                    copy.get(column.name() + CONTENT));
        }
    }

    private static List<Column> columnsOf(Table table) {
        return table.columns().stream()
                .filter(column -> column.type().equals("oid"))
                .toList();
    }

    /** Removes those that went out of use with some rows that have been written. Returns those that are missing from a restored row. */
    static List<Leftover> follow(List<RewoundRow> written, SqlSession session) {
        List<Leftover> lost = new ArrayList<>();
        long first = written.stream()
                .mapToLong(row -> row.oldest().transaction())
                .min()
                .orElse(0);
        written.stream().collect(groupingBy(RewoundRow::table)).forEach((table, rows) -> {
            for (Column column : columnsOf(table)) {
                List<String> released = new ArrayList<>();
                for (RewoundRow row : rows) {
                    // The application may have replaced the object several times.
                    row.undone().forEach(change -> add(released, change.after(), column));
                    add(released, row.from(), column);
                    if (row.differsIn(List.of(column.name())) && isLost(row, column, session)) {
                        lost.add(lost(row, column));
                    }
                }
                unlink(released, List.of("oid"), first, session);
            }
            unlink(heldAsText(table, rows, session), List.of("oid", "text", "varchar"), first, session);
        });
        return lost;
    }

    /** Hibernate may keep an oid in a text column. Such a number is taken for one only if the same transaction has made that object. */
    private static List<String> heldAsText(Table table, List<RewoundRow> rows, SqlSession session) {
        List<String> numbers = new ArrayList<>();
        List<String> writers = new ArrayList<>();
        List<Column> texts = table.columns().stream()
                .filter(column -> column.type().matches("text|character varying"))
                .toList();
        for (RewoundRow row : rows) {
            for (Change change : row.undone()) {
                Map<String, @Nullable String> written = change.after();
                if (written == null || !change.isRecorded()) {
                    continue;
                }
                for (Column column : texts) {
                    String value = written.get(column.name());
                    if (value != null && OID.matcher(value).matches()) {
                        numbers.add(value);
                        writers.add(Rows.xid(change.transaction()));
                    }
                }
            }
        }
        return numbers.isEmpty() ? List.of() : session.query(found -> found.getString(1), MADE_BY, numbers, writers);
    }

    private static void add(List<String> oids, @Nullable Map<String, @Nullable String> row, Column column) {
        String oid = row == null ? null : row.get(column.name());
        if (oid != null) {
            oids.add(oid);
        }
    }

    /** One that is older than the owner's changes, or that another row has in a column of one of these types, is not the owner's. */
    private static void unlink(List<String> oids, List<String> types, long firstTransaction, SqlSession session) {
        if (!oids.isEmpty()) {
            session.execute(
                    "SELECT lo_unlink(o.oid) FROM pg_largeobject_metadata o WHERE o.oid = ANY (?::text[]::oid[])"
                            + " AND age(o.xmin) BETWEEN -1000000 AND age(?::text::xid) AND pg_has_role(lomowner, 'USAGE')"
                            + session.one(String.class, IN_NO_ROW, types),
                    oids,
                    Rows.xid(firstTransaction));
        }
    }

    private static boolean isLost(RewoundRow row, Column column, SqlSession session) {
        List<String> oid = new ArrayList<>();
        add(oid, row.to(), column);
        return !oid.isEmpty()
                && session.one(
                        Boolean.class,
                        "SELECT NOT EXISTS (SELECT FROM pg_largeobject_metadata WHERE oid = ?::text::oid)",
                        oid.get(0));
    }

    private static Leftover lost(RewoundRow row, Column column) {
        String reason = RowNames.describe(row.table(), requireNonNull(row.to()))
                + " is back, but the large object in its column " + column.name() + " is gone";
        return new Leftover(
                "1 change to " + row.table().wholeName() + ", made by "
                        + row.oldest().mark().test() + ": " + reason,
                Obstacle.forGood(reason, "restore that by hand"));
    }
}
