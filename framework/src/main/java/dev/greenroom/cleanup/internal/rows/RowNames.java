package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** How a row is recognised and named without giving a secret away. */
public final class RowNames {

    private RowNames() {}

    /** What tells a row from the others: its key, or else all its values. */
    public static List<@Nullable String> identityOf(Table table, Map<String, @Nullable String> row) {
        if (!table.key().isEmpty()) {
            return RowText.valuesOf(table.key(), row);
        }
        List<@Nullable String> values = new ArrayList<>();
        for (Column column : table.columns()) {
            if (!column.computed()) {
                values.add(row.get(column.name()));
            }
        }
        return values;
    }

    /** The columns that the ledger keeps of a row that no trigger has recorded: its key and its distinctive values, but no secret. */
    public static List<Column> recognisedBy(Table table) {
        return table.columns().stream()
                .filter(column -> column.distinctive() || table.key().contains(column.name()))
                .filter(column -> !isSecret(table, column))
                .toList();
    }

    /** The values that no other row is likely to get, each with its column. An id from a sequence is none. */
    public static List<Map.Entry<String, String>> distinctiveValues(Table table, Map<String, @Nullable String> row) {
        List<Map.Entry<String, String>> values = new ArrayList<>();
        for (Column column : table.columns()) {
            String value = row.get(column.name());
            if (value != null
                    && (column.distinctive()
                            || (!table.isReference(column.name())
                                    && RunTag.in(value).isPresent()))) {
                values.add(Map.entry(column.name(), value));
            }
        }
        return values;
    }

    /** Whether a row still has one of those of an earlier one. */
    public static boolean keepsADistinctiveValue(
            Table table, Map<String, @Nullable String> earlier, Map<String, @Nullable String> now) {
        return distinctiveValues(table, earlier).stream()
                .anyMatch(value -> value.getValue().equals(now.get(value.getKey())));
    }

    /** Whether a column is a reference, or is named like one though no foreign key says so. */
    public static boolean mayRefer(Table table, Column column) {
        return table.isReference(column.name()) || column.name().matches(".*(_id|Id|_key|_code|_uuid)");
    }

    /** In a table of tokens or sessions, any key that is not a number is one. */
    private static boolean isSecret(Table table, Column column) {
        String name = table.wholeName();
        return Secrets.isSecretName(column.name())
                || (!column.isWholeNumber()
                        && (Secrets.isSecretName(name)
                                || name.toLowerCase(Locale.ROOT).contains("session")));
    }

    /** It shows the key alone, since any other value may be a secret. */
    public static String describe(Table table, Map<String, @Nullable String> row) {
        return table.key().isEmpty() ? "a row of " + table.wholeName() : table.wholeName() + " " + keyOf(table, row);
    }

    /** Such as {@code (id=7)}. */
    public static String keyOf(Table table, Map<String, @Nullable String> row) {
        return table.key().stream()
                .map(column -> column + "=" + (isSecret(table, table.column(column)) ? Secrets.MASK : row.get(column)))
                .collect(joining(", ", "(", ")"));
    }
}
