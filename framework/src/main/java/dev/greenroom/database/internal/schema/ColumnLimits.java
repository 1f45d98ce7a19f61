package dev.greenroom.database.internal.schema;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.SqlSession;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Map;
import java.util.OptionalInt;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What a column would refuse, or round without a word.
 *
 * @param nullable whether it can be given null, which a generated column cannot
 * @param digits the precision of a {@code numeric}, if it declares one
 * @param decimals the decimals that it keeps of a number or of a second, if its type limits them
 * @param decimalMark how the server wants a value written, which for {@code money} depends on its locale
 */
public record ColumnLimits(boolean nullable, OptionalInt digits, OptionalInt decimals, String decimalMark) {

    private static final String QUERY = """
            WITH RECURSIVE typed(name, required, type, modifier) AS (
              SELECT attname, attnotnull OR attgenerated <> '', atttypid, atttypmod FROM pg_attribute
              WHERE attrelid = ?::oid AND attnum > 0 AND NOT attisdropped
              UNION ALL
              SELECT name, required OR typnotnull, typbasetype, typtypmod FROM typed JOIN pg_type t ON t.oid = type
              WHERE typtype = 'd')
            SELECT name, NOT required, format_type(type, modifier), scale(0::money::numeric),
              coalesce(substring(1.5::money::text FROM '1(.)5'), '.')
            FROM typed JOIN pg_type t ON t.oid = type WHERE typtype <> 'd'
            """;

    private static final Pattern NUMERIC = Pattern.compile("numeric\\((\\d+),(-?\\d+)\\)");
    private static final Pattern TIME = Pattern.compile("time(?:stamp)?(?:\\((\\d)\\))? with");
    private static final int MICROSECONDS = 6;

    static Map<String, ColumnLimits> read(SqlSession session, Table table) {
        return session.query(row -> Map.entry(row.getString(1), of(row)), QUERY, table.oid()).stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    private static ColumnLimits of(ResultSet row) throws SQLException {
        boolean nullable = row.getBoolean(2);
        String type = row.getString(3);
        if (type.matches("money(\\[])?")) {
            return new ColumnLimits(nullable, OptionalInt.empty(), OptionalInt.of(row.getInt(4)), row.getString(5));
        }
        Matcher numeric = NUMERIC.matcher(type);
        if (numeric.lookingAt()) {
            return new ColumnLimits(
                    nullable,
                    OptionalInt.of(Integer.parseInt(numeric.group(1))),
                    OptionalInt.of(Integer.parseInt(numeric.group(2))),
                    ".");
        }
        Matcher time = TIME.matcher(type);
        OptionalInt decimals = time.lookingAt()
                ? OptionalInt.of(time.group(1) == null ? MICROSECONDS : Integer.parseInt(time.group(1)))
                : OptionalInt.empty();
        return new ColumnLimits(nullable, OptionalInt.empty(), decimals, ".");
    }
}
