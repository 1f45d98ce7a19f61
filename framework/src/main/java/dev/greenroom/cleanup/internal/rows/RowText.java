package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.schema.Column;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** PostgreSQL's text of a row, such as {@code (7,"Desk ""lamp""",)}. A row in Java maps each column's name to the text of its value. */
public final class RowText {

    /** A fraction of a hash map's size, since a large transaction is undone in memory. Its rows share their list of columns. */
    private static final class Values extends AbstractMap<String, @Nullable String> {
        private final List<String> columns;
        private final @Nullable String[] values;

        Values(List<String> columns, @Nullable String[] values) {
            this.columns = columns;
            this.values = values;
        }

        @Override
        public @Nullable String get(Object column) {
            int index = columns.indexOf(column);
            return index < 0 ? null : values[index];
        }

        @Override
        public boolean containsKey(Object column) {
            return columns.contains(column);
        }

        @Override
        public Set<Entry<String, @Nullable String>> entrySet() {
            Map<String, @Nullable String> copy = new LinkedHashMap<>();
            for (int i = 0; i < values.length; i++) {
                copy.put(columns.get(i), values[i]);
            }
            return copy.entrySet();
        }

        @Override
        public Set<String> keySet() {
            return new LinkedHashSet<>(columns);
        }
    }

    /** The catalogs behind the types whose text has a schema only if that is off the search path. */
    private static final Map<String, String> CATALOGS = Map.of(
            "regclass", "pg_class", "regtype", "pg_type", "regconfig", "pg_ts_config", "regdictionary", "pg_ts_dict");

    private RowText() {}

    /** The SQL for a column's value, spelled as the triggers spell it, which have no schema of the application's on their path. */
    public static String spelled(Column column, String value) {
        String catalog = CATALOGS.get(column.type());
        return catalog == null
                ? value
                : "coalesce(CASE WHEN %1$s::oid >= 16384 THEN (pg_identify_object('%2$s'::regclass, %1$s::oid, 0)).identity END, %1$s::text)"
                        .formatted(value, catalog);
    }

    /** The SQL for the text of a row of these expressions. */
    public static String of(List<String> expressions) {
        return "textin(record_out(ROW(" + String.join(", ", expressions) + ")))";
    }

    public static Map<String, @Nullable String> parse(List<String> columns, String text) {
        @Nullable String[] values = new String[columns.size()];
        int at = 1;
        for (int column = 0; column < values.length; column++) {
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
            values[column] = at == start ? null : value.toString();
            at++;
        }
        return new Values(columns, values);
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
