package dev.greenroom.database.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Stream;

/** Reads the rules of tables for one transaction. */
public final class RuleReader {

    private static final String COLUMNS = """
            SELECT attname, atttypid, atttypmod, typname, format_type(atttypid, atttypmod), typtype, typcategory,
                   attnotnull OR EXISTS (SELECT FROM pg_attribute p WHERE p.attrelid = ANY (?::text[]::oid[]) AND p.attname = a.attname AND p.attnotnull),
                   pg_get_expr(adbin, adrelid), attgenerated <> '', attidentity <> ''
            FROM pg_attribute a JOIN pg_type t ON t.oid = atttypid LEFT JOIN pg_attrdef ON adrelid = attrelid AND adnum = attnum
            WHERE attrelid = ?::oid AND attnum > 0 AND NOT attisdropped ORDER BY attnum
            """;

    /** A partition's own check applies only within its bounds. */
    private static final String CHECKS = """
            SELECT conname, pg_get_expr(conbin, conrelid), CASE WHEN conrelid <> t.id THEN pg_get_partition_constraintdef(conrelid) END
            FROM pg_constraint, (SELECT ?::oid AS id) t
            WHERE contype = 'c' AND conrelid = ANY (?::text[]::oid[]) AND (conrelid = t.id OR coninhcount = 0) ORDER BY pg_constraint.oid
            """;

    private static final String PARTITIONS = """
            SELECT relid::oid, coalesce(pg_get_partition_constraintdef(relid), 'true') FROM pg_partition_tree(?::oid) WHERE isleaf ORDER BY 1 DESC
            """;

    private static final String UNIQUE_KEYS = """
            SELECT c.relname, indrelid::regclass::text, coalesce(pg_get_expr(indpred, indrelid), 'true'),
                   ARRAY(SELECT pg_get_indexdef(indexrelid, n, false) FROM generate_series(1, indnkeyatts) n),
                   ARRAY(SELECT coalesce((SELECT oprname::text FROM pg_operator WHERE oid = conexclop[n]), '=') FROM generate_series(1, indnkeyatts) n),
                   pg_get_indexdef(indexrelid) NOT LIKE '% NULLS NOT DISTINCT%'
            FROM pg_index JOIN pg_class c ON c.oid = indexrelid LEFT JOIN pg_constraint ON conindid = indexrelid AND conexclop IS NOT NULL
            WHERE indrelid = ANY (?::text[]::oid[]) AND (indisunique OR indisexclusion) AND (indrelid = ?::oid OR NOT c.relispartition)
            ORDER BY indexrelid
            """;

    /** With those of the tables that it inherits from and of all its family's partitions, whose columns mean the same. */
    private static final String PARENT_KEYS = """
            WITH RECURSIVE up(oid) AS (SELECT ?::oid UNION SELECT inhparent FROM pg_inherits JOIN up ON inhrelid = up.oid)
            SELECT conname,
                   ARRAY(SELECT attname::text FROM unnest(conkey) WITH ORDINALITY k(attnum, n)
                         JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = k.attnum ORDER BY n),
                   confrelid,
                   ARRAY(SELECT attname::text FROM unnest(confkey) WITH ORDINALITY k(attnum, n)
                         JOIN pg_attribute a ON a.attrelid = confrelid AND a.attnum = k.attnum ORDER BY n),
                   condeferrable, confmatchtype = 'f', conrelid = ANY (ARRAY(TABLE up) || ?::text[]::oid[])
            FROM pg_constraint
            WHERE contype = 'f' AND conparentid = 0 AND conrelid = ANY (ARRAY(TABLE up UNION SELECT relid FROM pg_partition_tree(?::oid)))
            ORDER BY conkey, pg_constraint.oid
            """;

    private final SqlSession session;
    private final SchemaReader schema;
    private final TypeReader types;
    private final Map<Long, TableRules> known = new HashMap<>();

    public RuleReader(SqlSession session, SchemaReader schema) {
        this.session = session;
        this.schema = schema;
        this.types = new TypeReader(session);
    }

    public TableRules of(long table) {
        Table found = schema.table(table);
        // A partition's rules also depend on its siblings, whose changes its description does not notice.
        return known.computeIfAbsent(
                table,
                any -> found.isPartition() ? read(found) : schema.derived(found, TableRules.class, () -> read(found)));
    }

    /** The bounds of each partition that holds rows, by its oid, newest first. */
    public Map<Long, Check> partitionsOf(Table table) {
        Map<Long, Check> partitions = new LinkedHashMap<>();
        session.query(row -> Map.entry(row.getLong(1), row.getString(2)), PARTITIONS, table.oid())
                .forEach(partition -> partitions.put(partition.getKey(), bounds(table, partition.getValue())));
        return partitions;
    }

    private static Check bounds(Table table, String sql) {
        Expression bounds = new Expression(sql);
        return new Check(
                "partition bounds",
                bounds.columnsAmong(table.columns().stream().map(Column::name).toList()),
                bounds,
                bounds);
    }

    private TableRules read(Table table) {
        List<String> relations = (table.partitioned() ? table.relations() : Set.of(table.oid()))
                .stream().map(String::valueOf).toList();
        Map<String, ColumnRules> columns = new LinkedHashMap<>();
        session.query(row -> columnOf(table, row), COLUMNS, relations, table.oid())
                .forEach(column -> columns.put(column.name(), column));

        List<Check> checks = new ArrayList<>();
        columns.values().forEach(column -> checks.addAll(checksOfType(column)));
        if (table.partitioned() || table.root() != table.oid()) {
            StringJoiner anyPartition = new StringJoiner(" OR ").setEmptyValue("false");
            partitionsOf(table)
                    .values()
                    .forEach(bounds -> anyPartition.add(bounds.condition().sql()));
            checks.add(bounds(table, anyPartition.toString()));
        }
        checks.addAll(session.query(row -> checkOf(row, columns.keySet()), CHECKS, table.oid(), relations));
        checks.replaceAll(check -> withoutComputedColumns(check, columns));
        List<UniqueKey> uniqueKeys =
                session.query(row -> uniqueKeyOf(row, columns), UNIQUE_KEYS, relations, table.oid());
        return new TableRules(table, columns, checks, uniqueKeys, parentKeys(table, relations));
    }

    private ColumnRules columnOf(Table table, ResultSet row) throws SQLException {
        Column column = table.column(row.getString(1));
        ValueType type = types.read(
                row.getLong(2), row.getInt(3), row.getString(4), row.getString(5), row.getString(6), row.getString(7));
        boolean notNull = row.getBoolean(8) || type.notNull();
        Expression own = row.getString(9) == null ? null : new Expression(row.getString(9));
        if (row.getBoolean(10)) {
            return new ColumnRules(column, type, notNull, null, own);
        }
        if (row.getBoolean(11)) {
            // Only the root of some partitions has the sequence.
            own = new Expression("nextval("
                    + schema.table(table.root()).column(column.name()).sequence() + "::oid)");
        }
        Expression defaultValue = own == null ? type.defaultValue() : own;
        return new ColumnRules(
                column,
                type,
                notNull,
                defaultValue == null || defaultValue.sql().startsWith("NULL::") ? null : defaultValue,
                null);
    }

    private static List<Check> checksOfType(ColumnRules column) {
        // A cast to an array or a composite type runs the checks of its parts.
        Expression casts = new Expression(column.column().sql() + "::text IS DISTINCT FROM ''");
        return Stream.concat(
                        column.type().checks().stream().map(check -> check.on(column.name())),
                        column.type().innerChecks().stream()
                                .map(check ->
                                        new Check(check.name(), List.of(column.name()), casts, check.definition())))
                .toList();
    }

    private static Check checkOf(ResultSet row, Set<String> columns) throws SQLException {
        Expression definition = new Expression(row.getString(2));
        Expression condition = row.getString(3) == null
                ? definition
                : new Expression("NOT " + row.getString(3) + " OR " + definition.sql());
        return new Check(row.getString(1), condition.columnsAmong(columns), condition, definition);
    }

    private static UniqueKey uniqueKeyOf(ResultSet row, Map<String, ColumnRules> columns) throws SQLException {
        List<String> parts = SqlSession.texts(row, 4);
        List<String> operators = SqlSession.texts(row, 5);
        boolean ignoresNulls = row.getBoolean(6);
        StringJoiner own = new StringJoiner(", ");
        StringJoiner conflict = new StringJoiner(" AND ");
        List<String> equalColumns = new ArrayList<>();
        for (int i = 0; i < parts.size(); i++) {
            own.add("(" + parts.get(i) + ") AS \"#" + i + "\"");
            conflict.add("(" + parts.get(i) + ") " + (ignoresNulls ? operators.get(i) : "IS NOT DISTINCT FROM")
                    + " own.\"#" + i + "\"");
            if (operators.get(i).equals("=")
                    && parts.get(i).matches("(?:lower\\(|upper\\()?\\(*(?:\\w+|\"[^\"]+\")(?:\\)|::text)*")) {
                equalColumns.addAll(new Expression(parts.get(i)).columnsAmong(columns.keySet()));
            }
        }
        // The same names mean the new row's columns in the first query, and an existing row's in the second.
        Expression isFree = new Expression("NOT EXISTS (SELECT FROM (SELECT " + own + " WHERE " + row.getString(3)
                + ") own WHERE EXISTS (SELECT FROM " + row.getString(2) + " WHERE " + conflict + " AND "
                + row.getString(3) + "))");
        Expression definition = new Expression("UNIQUE (" + String.join(", ", parts) + ")"
                + (row.getString(3).equals("true") ? "" : " WHERE " + row.getString(3)));
        Check check = new Check(row.getString(1), definition.columnsAmong(columns.keySet()), isFree, definition);
        return new UniqueKey(withoutComputedColumns(check, columns), equalColumns, ignoresNulls);
    }

    /** A check of a generated column is one of the columns that it is made from. */
    private static Check withoutComputedColumns(Check check, Map<String, ColumnRules> columns) {
        Expression condition = check.condition();
        Set<String> sources = new LinkedHashSet<>();
        for (String name : check.columns()) {
            Expression computed = requireNonNull(columns.get(name)).computed();
            condition = computed == null ? condition : condition.with(name, computed.sql());
            sources.addAll(computed == null ? List.of(name) : computed.columnsAmong(columns.keySet()));
        }
        return new Check(check.name(), List.copyOf(sources), condition, check.definition());
    }

    private List<ParentKey> parentKeys(Table table, List<String> relations) {
        List<Map.Entry<ParentKey, Boolean>> all = session.query(
                row -> Map.entry(
                        new ParentKey(
                                row.getString(1),
                                SqlSession.texts(row, 2),
                                row.getLong(3),
                                SqlSession.texts(row, 4),
                                row.getBoolean(5),
                                row.getBoolean(6)),
                        row.getBoolean(7)),
                PARENT_KEYS,
                table.oid(),
                relations,
                table.root());
        Map<List<Object>, ParentKey> distinct = new LinkedHashMap<>();
        for (Map.Entry<ParentKey, Boolean> found : all) {
            ParentKey key = found.getKey();
            boolean isOwn = found.getValue();
            if (isOwn
                    || all.stream()
                            .map(Map.Entry::getKey)
                            .noneMatch(
                                    other -> other.columns().equals(key.columns()) && other.parent() != key.parent())) {
                distinct.putIfAbsent(List.of(key.columns(), key.parent(), key.parentColumns()), key);
            }
        }
        return List.copyOf(distinct.values());
    }
}
