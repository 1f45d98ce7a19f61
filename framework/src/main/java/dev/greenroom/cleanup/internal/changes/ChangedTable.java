package dev.greenroom.cleanup.internal.changes;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.Secrets;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A table or a partition that has recorded changes, as it is now.
 *
 * @param whole the name of the table that it is a partition of, or else its own
 * @param target what SQL names to reach it: itself, or the whole table if this user has grants on that alone
 * @param types the type of each column that can be written
 * @param computed the columns that the database generates from others
 * @param key the primary key, else a unique key that cannot be null, else empty
 * @param hasGeneratedKey whether the key is one that nobody else will use again: a UUID, or a number from a sequence
 * @param rights those of INSERT, UPDATE and DELETE that this user has
 */
record ChangedTable(
        long oid,
        String name,
        String whole,
        String target,
        boolean throughWhole,
        Map<String, String> types,
        Set<String> computed,
        List<String> key,
        boolean hasGeneratedKey,
        Set<String> rights) {

    private static final String TABLES = """
            SELECT c.oid, concat(nullif(n.nspname, 'public') || '.', c.relname), concat(nullif(wn.nspname, 'public') || '.', w.relname),
                CASE WHEN own THEN format('%I.%I', n.nspname, c.relname) ELSE format('%I.%I', wn.nspname, w.relname) END, NOT own AND c.relispartition,
                names, types, computed, key,
                cardinality(key) = 1 AND key[1] = ANY (issued),
                ARRAY(SELECT r FROM unnest('{INSERT,UPDATE,DELETE}'::text[]) r WHERE has_table_privilege(CASE WHEN own THEN c.oid ELSE w.oid END, r))
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
                JOIN pg_class w ON w.oid = coalesce(pg_partition_root(c.oid), c.oid) JOIN pg_namespace wn ON wn.oid = w.relnamespace,
                has_table_privilege(c.oid, 'SELECT') own,
                LATERAL (SELECT array_agg(attname::text ORDER BY attnum) FILTER (WHERE attgenerated = '') AS names,
                        array_agg(format_type(atttypid, atttypmod) ORDER BY attnum) FILTER (WHERE attgenerated = '') AS types,
                        array_agg(attname::text) FILTER (WHERE attgenerated <> '') AS computed,
                        array_agg(attname::text) FILTER (WHERE atttypid = 'uuid'::regtype OR attidentity <> ''
                            OR (atthasdef AND atttypid IN ('int4'::regtype, 'int8'::regtype))) AS issued
                    FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0 AND NOT attisdropped) columns
                LEFT JOIN LATERAL (SELECT array_agg(a.attname::text ORDER BY k.n) AS key
                    FROM pg_index i, unnest(i.indkey) WITH ORDINALITY k(attnum, n), pg_attribute a
                    WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
                        AND k.n <= i.indnkeyatts AND a.attrelid = c.oid AND a.attnum = k.attnum
                    GROUP BY i.indexrelid, i.indisprimary HAVING bool_and(a.attnotnull AND a.attgenerated = '')
                    ORDER BY i.indisprimary DESC, i.indexrelid LIMIT 1) keys ON true
            WHERE c.oid = ANY (?::text[]::oid[])
            """;

    /** Those of the changes' tables that still exist, by oid. */
    static Map<Long, ChangedTable> of(Collection<Change> changes, SqlSession session) {
        List<String> oids = changes.stream()
                .map(change -> String.valueOf(change.relation()))
                .distinct()
                .toList();
        return session.queryWithKeptPlan(ChangedTable::read, TABLES, oids).stream()
                .collect(toMap(ChangedTable::oid, table -> table));
    }

    private static ChangedTable read(ResultSet row) throws SQLException {
        List<String> names = SqlSession.texts(row, 6);
        List<String> types = SqlSession.texts(row, 7);
        Map<String, String> typed = new LinkedHashMap<>();
        IntStream.range(0, names.size()).forEach(i -> typed.put(names.get(i), types.get(i)));
        return new ChangedTable(
                row.getLong(1),
                row.getString(2),
                row.getString(3),
                row.getString(4),
                row.getBoolean(5),
                typed,
                Set.copyOf(SqlSession.texts(row, 8)),
                SqlSession.texts(row, 9),
                row.getBoolean(10),
                Set.copyOf(SqlSession.texts(row, 11)));
    }

    /** For FROM, UPDATE and DELETE, with the alias {@code t}. Follow it with {@link #onlyThis}. */
    String source() {
        return (throughWhole ? "" : "ONLY ") + target + " t";
    }

    String onlyThis() {
        return "t.tableoid = " + oid + "::oid";
    }

    /** What tells a row from the others: its key, or else all its values. */
    List<@Nullable String> identityOf(Map<String, @Nullable String> row) {
        return valuesOf(key.isEmpty() ? types.keySet() : key, row);
    }

    static List<@Nullable String> valuesOf(Collection<String> columns, Map<String, @Nullable String> row) {
        List<@Nullable String> values = new ArrayList<>(columns.size());
        columns.forEach(column -> values.add(row.get(column)));
        return values;
    }

    /** The columns of a change that an undo has to compare and restore. */
    List<String> columnsOf(Change change) {
        return change.columns().stream()
                .filter(column -> !computed.contains(column))
                .toList();
    }

    /** Whether a setting's list of tables names this one. */
    boolean isAmong(Collection<String> names) {
        return Stream.of(name, whole).anyMatch(each -> names.contains(each) || names.contains("public." + each));
    }

    /** It shows the key alone, since any other value may be a secret. In a table of tokens or sessions, so is a key that is not a number. */
    String describe(Map<String, @Nullable String> row) {
        boolean secret =
                Secrets.isSecretName(whole) || whole.toLowerCase(Locale.ROOT).contains("session");
        List<String> values = key.stream()
                .map(column -> String.valueOf(row.get(column)))
                .map(value -> secret && !value.matches("\\d{1,5}") ? "****" : value)
                .toList();
        return key.isEmpty() ? "a row of " + whole : whole + " " + RowClaim.describe(key, values);
    }

    @Override
    public int hashCode() {
        return Long.hashCode(oid);
    }

    @Override
    public boolean equals(@Nullable Object other) {
        return other instanceof ChangedTable table && table.oid == oid;
    }
}
