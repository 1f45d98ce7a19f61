package dev.greenroom.cleanup.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.rows.ValueList;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Secrets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/**
 * The rows that have a value in a column. Part of the ledger's format.
 *
 * @param value its SHA-256 digest if the column's name suggests a secret; empty while a resource's id is not known
 * @param unique whether no two rows can have that value
 */
public record RowClaim(String schema, String table, String column, String value, boolean unique) {

    public static RowClaim of(Table table, Column column, String value, boolean unique) {
        return new RowClaim(table.schema(), table.name(), column.name(), "", unique).withValue(value);
    }

    public RowClaim withValue(String text) {
        return new RowClaim(schema, table, column, Secrets.isSecretName(column) ? digest(text) : text, unique);
    }

    private static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Each as a row of its own partition or heir. Empty if the table is gone. */
    public List<StoredRow> find(Rows rows) {
        Table found = rows.schema().find(schema, table).orElse(null);
        return found == null ? List.of() : find(found, List.of(column), List.of(List.of(value)), rows);
    }

    /** The rows that have one of these lists of stored values. */
    public static List<StoredRow> find(
            Table table, List<String> columns, List<List<@Nullable String>> values, Rows rows) {
        ValueList list = ValueList.of(table, columns, values);
        StringJoiner equal = new StringJoiner(" AND ");
        for (int i = 0; i < columns.size(); i++) {
            String column = "t." + Table.quote(columns.get(i));
            equal.add(
                    Secrets.isSecretName(columns.get(i))
                            ? "encode(sha256(convert_to(" + column + "::text, 'UTF8')), 'hex') = v.c" + i
                            : column + " = " + list.value(i));
        }
        String condition = "EXISTS (SELECT FROM " + list.source() + " WHERE " + equal + ")";
        return rows.at(rows.placesWhere(table, condition, list.parameters().toArray()));
    }

    public String describe() {
        return (schema.equals("public") ? table : schema + "." + table) + " (" + column + "="
                + (Secrets.isSecretName(column) ? Secrets.MASK : value) + ")";
    }
}
