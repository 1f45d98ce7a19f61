package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A version of a row, as one transaction sees it.
 *
 * @param table the table or partition that it was read from
 * @param writer the lower 32 bits of the transaction that wrote this version
 */
public record StoredRow(Table table, Place place, long writer, Map<String, @Nullable String> values) {

    /** Where a version of a row is stored. Within a transaction, that identifies the row, key or no key. */
    public record Place(long relation, String tid) {}

    public static Set<Place> placesOf(Collection<StoredRow> rows) {
        return rows.stream().map(StoredRow::place).collect(toSet());
    }

    /** Groups rows by their table, in the order in which the tables first appear. */
    public static Map<Table, List<StoredRow>> byTable(Collection<StoredRow> rows) {
        return rows.stream().collect(groupingBy(StoredRow::table, LinkedHashMap::new, toList()));
    }

    public List<@Nullable String> valuesOf(Collection<String> columns) {
        return RowText.valuesOf(columns, values);
    }

    public List<@Nullable String> key() {
        return valuesOf(table.key());
    }

    /** Whether this version is the work of that transaction. */
    public boolean wasWrittenBy(long transaction) {
        return (int) (writer - transaction) == 0;
    }

    /** Whether it is the work of that transaction or a later one. The ids wrap around. */
    public boolean wasWrittenSince(long transaction) {
        return (int) (writer - transaction) >= 0;
    }

    @Override
    public String toString() {
        return RowNames.describe(table, values);
    }
}
