package dev.greenroom.cleanup.internal.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Secrets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Rows that a test answers for. Part of the journal's format.
 *
 * @param storage the table's {@link Table#storage} at the time
 * @param columns empty for seeded rows of a table that has no key
 * @param values for each column, the text of its value in each row; a SHA-256 digest if the column's name suggests a secret
 * @param transaction the transaction that inserted the rows, or 0 if Greenroom did not
 * @param marks for this table and those below it, the highest keys and the sequences' positions before the rows were created
 * @param contested whether the test could not show these rows, or one below them, to be new. No weaker proof may overrule that.
 * @param since the oldest transaction that was still running when the test began
 * @param places where Greenroom inserted each row, as {@code oid:ctid}. They are stored only for a table that has no key.
 * @param explicitKeys whether the test chose the keys, which the database may then generate again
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
        boolean contested,
        @Nullable Long since,
        @Nullable List<String> places,
        @Nullable Boolean explicitKeys) {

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
                contested,
                since,
                null,
                null);
    }

    RowClaim asContested() {
        return new RowClaim(
                database,
                schema,
                table,
                family,
                storage,
                kind,
                columns,
                values,
                transaction,
                Map.of(),
                true,
                since,
                places,
                explicitKeys);
    }

    /** The same claim on rows that Greenroom has inserted in a transaction. */
    public RowClaim inserted(List<List<String>> keys, List<String> at, long by, boolean explicit) {
        return new RowClaim(
                database,
                schema,
                table,
                family,
                storage,
                Kind.SEEDED,
                columns,
                IntStream.range(0, columns.size())
                        .mapToObj(i -> stored(columns.get(i), keys.get(i)))
                        .toList(),
                by,
                marks,
                contested,
                since,
                at,
                explicit);
    }

    RowClaim forJournal() {
        return new RowClaim(
                database,
                schema,
                table,
                family,
                storage,
                kind,
                columns,
                values,
                transaction,
                marks,
                contested,
                since,
                columns.isEmpty() ? places : null,
                explicitKeys);
    }

    /** How many rows were seeded, or how many values are expected. */
    public int count() {
        return columns.isEmpty() ? requireNonNull(places).size() : values.get(0).size();
    }

    public String describe() {
        String name = schema.equals("public") ? table : schema + "." + table;
        int count = count();
        if (count == 1 && columns.isEmpty()) {
            return "a row of " + name;
        }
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
