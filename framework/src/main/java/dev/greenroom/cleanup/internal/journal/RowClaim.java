package dev.greenroom.cleanup.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Secrets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Rows that a test answers for. Part of the journal's format.
 *
 * @param storage the table's {@link Table#storage} at the time
 * @param values for each column, the text of its value in each row; a SHA-256 digest if the column's name suggests a secret
 * @param transaction the transaction that inserted the rows, or 0 if Greenroom did not
 * @param marks for this table and those below it, by their storage, the highest key before the test began
 * @param contested whether the test saw an old row among these or below them, which no weaker proof may overrule
 */
public record RowClaim(
        String database,
        String schema,
        String table,
        String family,
        String storage,
        Kind kind,
        List<String> columns,
        List<List<String>> values,
        long transaction,
        Map<String, Long> marks,
        boolean contested) {

    public enum Kind {
        /** The rows are known to be the test's own. */
        SEEDED,
        /** The test expects a row with this value in a unique column. */
        EXPECTED,
        /** The test expects rows with this value, which others' rows may share. */
        BROAD
    }

    public static boolean isDigested(String column) {
        return Secrets.isSecretName(column);
    }

    public static List<String> stored(String column, List<String> texts) {
        return isDigested(column) ? texts.stream().map(RowClaim::digest).toList() : texts;
    }

    private static String digest(String text) {
        try {
            return HexFormat.of().formatHex(MessageDigest.getInstance("SHA-256").digest(text.getBytes(UTF_8)));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException(e);
        }
    }

    /** Whether a row with one of these keys is still the row that was seeded. */
    public boolean vouchesFor(Table now) {
        return kind == Kind.SEEDED
                && storage.equals(now.storage())
                && (!contested || now.surrogateKey().isPresent());
    }

    /** The same claim on one row that is known to be the test's. */
    public RowClaim seeded(String value) {
        return new RowClaim(
                database,
                schema,
                table,
                family,
                storage,
                Kind.SEEDED,
                columns,
                List.of(stored(columns.get(0), List.of(value))),
                0,
                marks,
                contested);
    }

    RowClaim asContested() {
        return new RowClaim(
                database, schema, table, family, storage, kind, columns, values, transaction, Map.of(), true);
    }

    public String describe() {
        String name = schema.equals("public") ? table : schema + "." + table;
        int count = values.get(0).size();
        return count == 1
                ? name + " "
                        + describe(
                                columns,
                                values.stream().map(column -> column.get(0)).toList())
                : count + " rows of " + name;
    }

    public static String describe(List<String> columns, List<String> values) {
        return IntStream.range(0, columns.size())
                .mapToObj(i -> columns.get(i) + "=" + (isDigested(columns.get(i)) ? "****" : values.get(i)))
                .collect(joining(", ", "(", ")"));
    }
}
