package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;

/**
 * A row as one transaction sees it.
 *
 * @param writer the transaction that wrote this version of it
 * @param serial its value in the table's {@link Table#serialColumn}, or the lowest number if there is none
 * @param key the text of its key; empty if the table has none
 */
public record StoredRow(Table table, Place place, long writer, long serial, List<String> key) {

    /** Where a version of a row is stored. Within a transaction, that identifies the row, key or no key. */
    public record Place(long relation, String tid) {

        static Place parse(String text) {
            int colon = text.indexOf(':');
            return new Place(Long.parseLong(text.substring(0, colon)), text.substring(colon + 1));
        }
    }

    /** What {@link #read} needs, of a table with the alias {@code t}. */
    static String columns(Table table) {
        return "t.tableoid, t.ctid, t.xmin, "
                + table.serialColumn().map(column -> "t." + column.sql()).orElse("NULL")
                + table.key().stream()
                        .map(column -> ", t." + Table.quote(column) + "::text")
                        .collect(joining());
    }

    /** The index of the first column that a query selects after {@link #columns}. */
    static int nextColumn(Table table) {
        return 5 + table.key().size();
    }

    static StoredRow read(Table table, ResultSet row) throws SQLException {
        String[] key = new String[table.key().size()];
        for (int i = 0; i < key.length; i++) {
            key[i] = requireNonNullElse(row.getString(5 + i), ""); // a table that inherits may allow nulls
        }
        long serial = row.getObject(4) == null ? Long.MIN_VALUE : row.getLong(4);
        return new StoredRow(
                table,
                new Place(row.getLong(1), row.getString(2)),
                Long.parseLong(row.getString(3)),
                serial,
                List.of(key));
    }

    static Set<Place> placesOf(Collection<StoredRow> rows) {
        return rows.stream().map(StoredRow::place).collect(toSet());
    }

    /** Groups rows by their table, in the order in which the tables first appear. */
    static Collection<List<StoredRow>> byTable(Collection<StoredRow> rows) {
        return rows.stream()
                .collect(groupingBy(row -> row.table().oid(), LinkedHashMap::new, toList()))
                .values();
    }

    /** Its values in some columns of the key. */
    List<String> keyIn(List<String> columns) {
        return columns.stream()
                .map(column -> key.get(table.key().indexOf(column)))
                .toList();
    }

    @Override
    public String toString() {
        return key.isEmpty() ? "a row of " + table : table + " " + RowClaim.describe(table.key(), key);
    }
}
