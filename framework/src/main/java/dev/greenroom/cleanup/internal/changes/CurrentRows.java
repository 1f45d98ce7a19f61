package dev.greenroom.cleanup.internal.changes;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the rows that changes are about, as they are now. */
final class CurrentRows {

    /** Where a row is, and the text of its values. */
    record Stored(String place, Map<String, @Nullable String> values) {}

    /** The settings under which the trigger wrote the record.  */
    static final String SETTINGS = """
            SET TRANSACTION ISOLATION LEVEL READ COMMITTED; SET LOCAL DateStyle = 'ISO, MDY'; SET LOCAL IntervalStyle = postgres;
            SET LOCAL TimeZone = 'UTC'; SET LOCAL extra_float_digits = 3; SET LOCAL bytea_output = hex; SET LOCAL lc_monetary = 'C';
            SET LOCAL xmloption = content""";

    /** Types whose values are equal if their text is. */
    private static final Pattern COMPARABLE =
            Pattern.compile("(smallint|integer|bigint|uuid|text|date|(numeric|character|timestamp).*)(?<!])");

    private CurrentRows() {}

    /** {@code lock} is a locking clause, or empty. */
    static List<Stored> find(
            ChangedTable table, Collection<Map<String, @Nullable String>> wanted, String lock, SqlSession session) {
        Set<List<@Nullable String>> identities =
                wanted.stream().map(table::identityOf).collect(toSet());
        // A row without a key is narrowed down by its plain columns, which an index may cover.
        List<String> columns = !table.key().isEmpty()
                ? table.key()
                : table.types().entrySet().stream()
                        .filter(column -> COMPARABLE.matcher(column.getValue()).matches()
                                && wanted.stream().allMatch(row -> row.get(column.getKey()) != null))
                        .map(Map.Entry::getKey)
                        .toList();
        ValueList values = new ValueList(
                columns.stream()
                        .map(column -> requireNonNull(table.types().get(column)))
                        .toList(),
                wanted.stream()
                        .map(row -> ChangedTable.valuesOf(columns, row))
                        .distinct()
                        .toList());
        List<String> all = Stream.concat(table.types().keySet().stream(), table.computed().stream())
                .toList();
        String sql = "SELECT t.ctid, textin(record_out(ROW("
                + all.stream().map(column -> "t." + Table.quote(column)).collect(joining(", ")) + "))) FROM "
                + table.source() + " WHERE " + table.onlyThis()
                + (columns.isEmpty()
                        ? ""
                        : " AND EXISTS (SELECT FROM " + values.source() + " WHERE "
                                + values.equalTo("t.", columns, " AND ") + ")")
                + lock;
        return session
                .query(
                        row -> new Stored(row.getString(1), Change.parse(all, row.getString(2))),
                        sql,
                        values.parameters().toArray())
                .stream()
                .filter(row -> identities.contains(table.identityOf(row.values())))
                .toList();
    }
}
