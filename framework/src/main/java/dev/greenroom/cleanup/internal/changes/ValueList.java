package dev.greenroom.cleanup.internal.changes;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.schema.Table;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows of text as a relation {@code v}, with one array parameter for each column.
 *
 * @param types the type of each column
 */
record ValueList(List<String> types, List<List<@Nullable String>> rows) {

    /** {@code v.n} counts the rows from 1. */
    String source() {
        return "unnest(" + String.join(", ", Collections.nCopies(types.size(), "?::text[]")) + ") WITH ORDINALITY v("
                + IntStream.range(0, types.size()).mapToObj(i -> "c" + i + ", ").collect(joining()) + "n)";
    }

    String value(int column) {
        return "v.c" + column + "::" + types.get(column);
    }

    /** Such as {@code t."id" = v.c0::bigint}, for the first columns. */
    String equalTo(String alias, List<String> columns, String separator) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> alias + Table.quote(columns.get(i)) + " = " + value(i))
                .collect(joining(separator));
    }

    List<Object> parameters() {
        return IntStream.range(0, types.size())
                .<Object>mapToObj(i -> rows.stream().map(row -> row.get(i)).toList())
                .toList();
    }
}
