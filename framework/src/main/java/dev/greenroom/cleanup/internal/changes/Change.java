package dev.greenroom.cleanup.internal.changes;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the record. A row maps each column's name to the text of its value.
 *
 * @param operation {@code INSERT}, {@code UPDATE}, {@code DELETE}, {@code TRUNCATE}, or the name of a DDL command
 * @param relation the table's oid, or 0 for DDL
 */
record Change(
        long id,
        String test,
        Mark.Source source,
        long transaction,
        String operation,
        long relation,
        @Nullable Map<String, @Nullable String> before,
        @Nullable Map<String, @Nullable String> after) {

    boolean isOfARow() {
        return before != null || after != null;
    }

    /** The row before and after, as far as it existed. */
    Stream<Map<String, @Nullable String>> rows() {
        return Stream.concat(Stream.ofNullable(before), Stream.ofNullable(after));
    }

    /** The columns that an update changed, and all columns otherwise. */
    List<String> columns() {
        Map<String, @Nullable String> old = before;
        Map<String, @Nullable String> now = after;
        return rows().limit(1)
                .flatMap(row -> row.keySet().stream())
                .filter(column -> old == null || now == null || !Objects.equals(old.get(column), now.get(column)))
                .toList();
    }

    /** Reads PostgreSQL's text of a row, such as {@code (7,"Desk ""lamp""",)}. */
    static Map<String, @Nullable String> parse(List<String> columns, String text) {
        Map<String, @Nullable String> row = new LinkedHashMap<>();
        int at = 1;
        for (String column : columns) {
            int start = at;
            StringBuilder value = new StringBuilder();
            for (boolean quoted = false; quoted || (text.charAt(at) != ',' && text.charAt(at) != ')'); at++) {
                char next = text.charAt(at);
                if (next == '\\' || (quoted && next == '"' && text.charAt(at + 1) == '"')) {
                    value.append(text.charAt(++at));
                } else if (next == '"') {
                    quoted = !quoted;
                } else {
                    value.append(next);
                }
            }
            row.put(column, at == start ? null : value.toString());
            at++;
        }
        return row;
    }
}
