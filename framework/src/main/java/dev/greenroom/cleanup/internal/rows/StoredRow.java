package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.List;
import java.util.stream.Stream;

/**
 * A row as one transaction sees it.
 *
 * @param writer the transaction that wrote this version of it
 * @param key the text of its key; empty if the table has none
 */
public record StoredRow(Table table, Place place, long writer, List<String> key) {

    /** Where a version of a row is stored. Within a transaction, that identifies the row, key or no key. */
    public record Place(long relation, String tid) {}

    /** What {@link #read} needs, of a table with this alias. */
    static String columns(Table table, String alias) {
        return Stream.concat(
                        Stream.of("tableoid", "ctid", "xmin"),
                        table.key().stream().map(column -> Table.quote(column) + "::text"))
                .map(column -> alias + "." + column)
                .collect(joining(", "));
    }

    static StoredRow read(Table table, ResultSet row) throws SQLException {
        String[] key = new String[table.key().size()];
        for (int i = 0; i < key.length; i++) {
            key[i] = row.getString(4 + i);
        }
        return new StoredRow(
                table, new Place(row.getLong(1), row.getString(2)), Long.parseLong(row.getString(3)), List.of(key));
    }

    @Override
    public String toString() {
        return key.isEmpty() ? "a row of " + table : table + " " + RowClaim.describe(table.key(), key);
    }
}
