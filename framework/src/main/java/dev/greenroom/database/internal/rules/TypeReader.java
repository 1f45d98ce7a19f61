package dev.greenroom.database.internal.rules;

import dev.greenroom.database.internal.SqlSession;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;

/** Reads types for one transaction. */
final class TypeReader {

    private static final String TYPE = """
            SELECT typname, format_type(t.oid, ?), typtype, typcategory, typnotnull, pg_get_expr(typdefaultbin, 0),
                   ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid = t.oid ORDER BY enumsortorder),
                   ARRAY(SELECT concat(typbasetype, ' ', typtypmod) WHERE typtype = 'd'
                         UNION ALL SELECT concat(typelem, ' ', ?) WHERE typtype = 'b' AND typcategory = 'A'
                         UNION ALL SELECT concat(CASE typtype WHEN 'r' THEN rngsubtype ELSE rngtypid END, ' -1') FROM pg_range r
                                   WHERE t.oid IN (rngtypid, (to_jsonb(r) ->> 'rngmultitypid')::oid)
                         UNION ALL (SELECT concat(atttypid, ' ', atttypmod) FROM pg_attribute
                                    WHERE attrelid = typrelid AND attnum > 0 AND NOT attisdropped ORDER BY attnum)),
                   ARRAY(SELECT conname::text FROM pg_constraint WHERE contypid = t.oid AND contype = 'c' ORDER BY oid),
                   ARRAY(SELECT pg_get_expr(conbin, 0) FROM pg_constraint WHERE contypid = t.oid AND contype = 'c' ORDER BY oid)
            FROM pg_type t WHERE t.oid = ?::oid
            """;

    private final SqlSession session;
    private final Map<String, ValueType> types = new HashMap<>();

    TypeReader(SqlSession session) {
        this.session = session;
    }

    /** Most columns have a type that is made of no other, and that needs no query of its own. */
    ValueType read(long oid, int modifier, String name, String declared, String typtype, String category) {
        return typtype.equals("b") && !category.equals("A")
                ? new ValueType(
                        name,
                        declared,
                        ValueType.kindOf(name, typtype, category),
                        List.of(),
                        List.of(),
                        List.of(),
                        false,
                        null)
                : read(oid + " " + modifier);
    }

    private ValueType read(String oidAndModifier) {
        ValueType type = types.get(oidAndModifier);
        if (type == null) {
            String[] words = oidAndModifier.split(" ", -1);
            int modifier = Integer.parseInt(words[1]);
            type = session.query(this::typeOf, TYPE, modifier, modifier, Long.valueOf(words[0]))
                    .get(0);
            types.put(oidAndModifier, type);
        }
        return type;
    }

    private ValueType typeOf(ResultSet row) throws SQLException {
        List<ValueType> parts =
                SqlSession.texts(row, 8).stream().map(this::read).toList();
        if (!row.getString(3).equals("d")) {
            return new ValueType(
                    row.getString(1),
                    row.getString(2),
                    ValueType.kindOf(row.getString(1), row.getString(3), row.getString(4)),
                    SqlSession.texts(row, 7),
                    parts,
                    List.of(),
                    false,
                    null);
        }
        ValueType base = parts.get(0);
        List<Check> checks = new ArrayList<>(base.checks());
        Iterator<String> names = SqlSession.texts(row, 9).iterator();
        SqlSession.texts(row, 10).stream()
                .map(Expression::new)
                .forEach(check -> checks.add(new Check(names.next(), List.of("value"), check, check)));
        return new ValueType(
                base.name(),
                base.declared(),
                base.kind(),
                base.labels(),
                base.parts(),
                checks,
                base.notNull() || row.getBoolean(5),
                row.getString(6) == null ? null : new Expression(row.getString(6)));
    }
}
