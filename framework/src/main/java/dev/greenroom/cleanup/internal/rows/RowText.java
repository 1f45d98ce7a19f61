package dev.greenroom.cleanup.internal.rows;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text of a row, such as {@code (7,"Desk ""lamp""",)}. A row in Java maps each column's name to the text of its value. */
public final class RowText {

    private RowText() {}

    /** The SQL for the text of a row of these expressions. */
    public static String of(List<String> expressions) {
        return "textin(record_out(ROW(" + String.join(", ", expressions) + ")))";
    }

    public static Map<String, @Nullable String> parse(List<String> columns, String text) {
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

    public static String format(Map<String, @Nullable String> row) {
        StringJoiner text = new StringJoiner(",", "(", ")");
        for (String value : row.values()) {
            text.add(value == null ? "" : '"' + value.replace("\\", "\\\\").replace("\"", "\"\"") + '"');
        }
        return text.toString();
    }

    public static List<@Nullable String> valuesOf(Collection<String> columns, Map<String, @Nullable String> row) {
        List<@Nullable String> values = new ArrayList<>(columns.size());
        for (String column : columns) {
            values.add(row.get(column));
        }
        return values;
    }
}
