package dev.greenroom.database.internal.schema;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** Reads tables and foreign keys for one transaction. Nothing is kept longer: a key that was missed could cascade. */
public final class SchemaReader {

    private static final String NAMES = """
            SELECT c.oid, n.nspname, c.relname, pg_table_is_visible(c.oid)
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p') AND n.nspname !~ '^pg_|^information_schema$'
            """;

    private static final String TABLE = """
            WITH RECURSIVE tree(oid) AS (
                SELECT ?::oid UNION SELECT inhrelid FROM pg_inherits JOIN tree ON inhparent = tree.oid)
            SELECT n.nspname, c.relname, c.relkind = 'p',
              (SELECT format('%I.%I', rn.nspname, r.relname) FROM pg_class r JOIN pg_namespace rn ON rn.oid = r.relnamespace
               WHERE r.oid = coalesce(pg_partition_root(c.oid), c.oid)),
              (SELECT array_agg(a.attname::text ORDER BY k.n)
               FROM pg_index i, unnest(i.indkey) WITH ORDINALITY k(attnum, n), pg_attribute a
               WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
                 AND k.n <= i.indnkeyatts AND a.attrelid = c.oid AND a.attnum = k.attnum
               GROUP BY i.indexrelid, i.indisprimary HAVING bool_and(a.attnotnull)
               ORDER BY i.indisprimary DESC, i.indexrelid LIMIT 1),
              ARRAY(SELECT a.attname::text FROM pg_constraint f JOIN pg_attribute a ON a.attrelid = f.conrelid AND a.attnum = ANY (f.conkey)
                      WHERE f.conrelid = ANY (ARRAY(TABLE tree)) AND f.contype = 'f'),
              ARRAY(SELECT a.attname::text FROM pg_partition_tree(c.oid) t JOIN pg_partitioned_table p ON p.partrelid = t.relid
                    JOIN pg_attribute a ON a.attrelid = t.relid AND a.attnum = ANY (p.partattrs)),
              concat(c.oid, ':', coalesce(pg_relation_filenode(c.oid),
                (SELECT pg_relation_filenode(min(relid::oid)) FROM pg_partition_tree(c.oid) WHERE isleaf))),
                coalesce(pg_partition_root(c.oid)::oid, c.oid),
                ARRAY(SELECT oid::text FROM tree),
                has_table_privilege(c.oid, 'SELECT') AND has_schema_privilege(n.oid, 'USAGE'),
                has_table_privilege(c.oid, 'DELETE'),
                row_security_active(c.oid),
                ARRAY(SELECT r.oid::text FROM pg_class r WHERE r.oid = ANY (ARRAY(TABLE tree)) AND r.relkind = 'r'
                      AND has_table_privilege(r.oid, 'SELECT') AND has_schema_privilege(r.relnamespace, 'USAGE'))
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.oid = ?::oid
            """;

    private static final String COLUMNS = """
            WITH RECURSIVE typed(attnum, name, given, type) AS (
              SELECT attnum, attname, atthasdef OR attidentity <> '', atttypid FROM pg_attribute
              WHERE attrelid = ?::oid AND attnum > 0 AND NOT attisdropped
              UNION ALL
              SELECT attnum, name, given, (SELECT typbasetype FROM pg_type WHERE oid = type) FROM typed
              WHERE (SELECT typtype FROM pg_type WHERE oid = type) = 'd')
            SELECT name, format_type(type, -1), given,
              ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid IN (type, (SELECT typelem FROM pg_type WHERE oid = type))),
                CASE WHEN given THEN (SELECT s.seqrelid FROM pg_sequence s WHERE s.seqrelid = ANY (ARRAY(
                    SELECT objid FROM pg_depend
                    WHERE refclassid = 'pg_class'::regclass AND refobjid = ?::oid AND refobjsubid = attnum AND deptype = 'i'
                    UNION ALL
                    SELECT refobjid FROM pg_attrdef d JOIN pg_depend ON classid = 'pg_attrdef'::regclass AND objid = d.oid
                    WHERE adrelid = ?::oid AND adnum = attnum)) LIMIT 1) END
            FROM typed WHERE (SELECT typtype FROM pg_type WHERE oid = type) <> 'd' ORDER BY attnum
            """;

    private static final String REFERRING = """
            SELECT conrelid,
              ARRAY(SELECT attname::text FROM unnest(conkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = k.attnum ORDER BY n),
              confrelid,
              ARRAY(SELECT attname::text FROM unnest(confkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = confrelid AND a.attnum = k.attnum ORDER BY n),
              confdeltype
            FROM pg_constraint, (SELECT ?::oid AS id) t
            WHERE contype = 'f' AND conparentid = 0 AND confrelid = ANY (
              ARRAY(SELECT t.id UNION SELECT relid FROM pg_partition_tree(t.id) UNION SELECT relid FROM pg_partition_ancestors(t.id)))
            ORDER BY pg_constraint.oid
            """;

    private record Name(long oid, String schema, String table, boolean onSearchPath) {
        String qualified() {
            return schema + "." + table;
        }

        String shortest() {
            return onSearchPath ? table : qualified();
        }
    }

    private final SqlSession session;
    private final Map<Long, Table> tables = new HashMap<>();
    private final Map<Long, List<ForeignKey>> referring = new HashMap<>();

    public SchemaReader(SqlSession session) {
        this.session = session;
    }

    /** Finds {@code name} or {@code schema.name}, unquoted, by its exact spelling or else by any. */
    public Table table(String typed) {
        return find(typed).orElseThrow(() -> unknown(typed));
    }

    /** Like {@link #table(String)}, for a table that may not exist. */
    public Optional<Table> find(String typed) {
        List<Name> exact =
                names("AND c.relname = ANY (?::name[])", List.of(typed, typed.substring(typed.indexOf('.') + 1)));
        return find(typed, exact)
                .filter(name -> typed.endsWith(name.table()))
                .or(() -> find(typed, names("")))
                .map(name -> table(name.oid()));
    }

    private static Optional<Name> find(String typed, List<Name> names) {
        return Names.match(typed, names.stream().filter(Name::onSearchPath).toList(), Name::table)
                .or(() -> Names.match(typed, names, Name::qualified));
    }

    private IllegalArgumentException unknown(String typed) {
        List<Name> names = names("");
        Function<Name, String> spelling = typed.contains(".") ? Name::qualified : Name::table;
        String nearest = NearestName.to(typed, names.stream().map(spelling).toList());
        return LabelledMessage.of("The database has no table \"" + typed + "\"")
                .line(
                        "Nearest",
                        names.stream()
                                .filter(name -> spelling.apply(name).equals(nearest))
                                .map(Name::shortest)
                                .collect(joining(", ")))
                .action(names.isEmpty() ? "migrate the database first" : fixFor(typed))
                .asIllegalArgument();
    }

    private static String fixFor(String typed) {
        return typed.matches(".*[\"`\\[].*")
                ? "write name or schema.name, without quotes"
                : "correct the name, or write schema.name if the table is not on the search path";
    }

    /** Empty if the table has been dropped. */
    public Optional<Table> find(String schema, String name) {
        return names("AND n.nspname = ? AND c.relname = ?", schema, name).stream()
                .findFirst()
                .map(found -> table(found.oid()));
    }

    /** The table that has this oid now, under whichever name. */
    public Optional<Table> find(long oid) {
        return names("AND c.oid = ?::oid", oid).stream().findFirst().map(found -> table(oid));
    }

    /** Every table that is not a partition. */
    public List<Table> all() {
        return names("AND NOT c.relispartition").stream()
                .map(name -> table(name.oid()))
                .toList();
    }

    /** The names of {@link #all}, as messages write them. */
    public List<String> tableNames() {
        return names("AND NOT c.relispartition").stream()
                .map(name -> name.schema().equals("public") ? name.table() : name.qualified())
                .toList();
    }

    private List<Name> names(String condition, Object... parameters) {
        return session.query(
                row -> new Name(row.getLong(1), row.getString(2), row.getString(3), row.getBoolean(4)),
                NAMES + condition,
                parameters);
    }

    public Table table(long oid) {
        return tables.computeIfAbsent(oid, any -> {
            List<Column> columns = session.query(
                    row -> new Column(
                            row.getString(1),
                            row.getString(2),
                            row.getBoolean(3),
                            row.getLong(5),
                            SqlSession.texts(row, 4)),
                    COLUMNS,
                    oid,
                    oid,
                    oid);
            return session.query(
                            row -> new Table(
                                    oid,
                                    row.getString(1),
                                    row.getString(2),
                                    row.getString(4),
                                    row.getLong(9),
                                    row.getString(8),
                                    row.getBoolean(3),
                                    columns,
                                    SqlSession.texts(row, 5),
                                    SqlSession.texts(row, 6),
                                    SqlSession.texts(row, 7),
                                    oids(row, 10),
                                    new Table.Access(
                                            row.getBoolean(11), row.getBoolean(12), row.getBoolean(13), oids(row, 14))),
                            TABLE,
                            oid,
                            oid)
                    .get(0);
        });
    }

    private static Set<Long> oids(ResultSet row, int column) throws SQLException {
        return SqlSession.texts(row, column).stream().map(Long::valueOf).collect(toUnmodifiableSet());
    }

    /** The table through which a relation's rows are read: the root of its partitions if this user may read that, else itself. */
    public Table wholeTable(long relation) {
        return tables.values().stream()
                .filter(known -> known.partitioned()
                        && known.root() == known.oid()
                        && known.access().readable()
                        && known.relations().contains(relation))
                .findFirst()
                .orElseGet(() -> {
                    Table own = table(relation);
                    Table root = table(own.root());
                    return root.access().readable() ? root : own;
                });
    }

    /** The keys that refer to a relation, to its partitions, or to the partitioned tables that it is part of. */
    public List<ForeignKey> referringTo(long relation) {
        return referring.computeIfAbsent(
                relation,
                oid -> session.query(
                        row -> new ForeignKey(
                                row.getLong(1),
                                SqlSession.texts(row, 2),
                                row.getLong(3),
                                SqlSession.texts(row, 4),
                                ForeignKey.OnDelete.of(row.getString(5))),
                        REFERRING,
                        oid));
    }

    /** The limits of a table's columns, by name. */
    public Map<String, ColumnLimits> limitsOf(Table table) {
        return ColumnLimits.read(session, table);
    }

    /** How many different tables the partitions and heirs of a table refer to with these columns. */
    public long countParents(Table child, List<String> columns) {
        return session.one(
                Long.class, """
                SELECT count(DISTINCT coalesce(pg_partition_root(confrelid)::oid, confrelid)) FROM pg_constraint
                WHERE contype = 'f' AND conrelid = ANY (?::text[]::oid[]) AND ?::text[] @> ARRAY(
                    SELECT attname::text FROM pg_attribute WHERE attrelid = conrelid AND attnum = ANY (conkey))
                """, child.relations().stream().map(String::valueOf).toList(), columns);
    }

    /** Whether no two rows can have the same value in this column. */
    public boolean isUnique(Table table, Column column) {
        return session.one(Boolean.class, """
                SELECT EXISTS (SELECT FROM pg_index i JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
                  WHERE i.indrelid = ?::oid AND i.indisunique AND i.indnkeyatts = 1 AND i.indpred IS NULL AND a.attname = ?)
                """, table.oid(), column.name());
    }
}
