package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text as a relation {@code v}, with one array parameter for each column.
 *
 * @param types the type of each column
 */
public record ValueList(List<String> types, Collection<List<@Nullable String>> rows) {

    /** Without an index, ANY compares each row with each value. */
    private static final int FEW = 100;

    public static ValueList of(Table table, List<String> columns, Collection<List<@Nullable String>> rows) {
        return new ValueList(
                columns.stream().map(name -> table.column(name).type()).toList(), rows);
    }

    /** {@code v.n} counts the rows from 1. */
    public String source() {
        return "unnest(" + String.join(", ", Collections.nCopies(types.size(), "?::text[]")) + ") WITH ORDINALITY v("
                + IntStream.range(0, types.size()).mapToObj(i -> "c" + i + ", ").collect(joining()) + "n)";
    }

    public String value(int column) {
        return "v.c" + column + "::" + types.get(column);
    }

    /** Such as {@code t."id" = v.c0::bigint}, for the first columns. */
    public String equalTo(String alias, List<String> columns, String separator) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> alias + Table.quote(columns.get(i)) + " = " + value(i))
                .collect(joining(separator));
    }

    /** The condition that a row {@code t} has one of these in some columns. A join takes three times as long for a few keys. */
    public String has(List<String> columns) {
        return columns.size() == 1 && rows.size() <= FEW && !types.get(0).endsWith("]")
                ? "t." + Table.quote(columns.get(0)) + " = ANY (?::text[]::" + types.get(0) + "[])"
                : "EXISTS (SELECT FROM " + source() + " WHERE " + equalTo("t.", columns, " AND ") + ")";
    }

    public List<Object> parameters() {
        return IntStream.range(0, types.size())
                .<Object>mapToObj(i -> rows.stream().map(row -> row.get(i)).toList())
                .toList();
    }
}
