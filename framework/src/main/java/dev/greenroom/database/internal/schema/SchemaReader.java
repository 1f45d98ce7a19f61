package dev.greenroom.database.internal.schema;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.NearestName;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

/** Reads tables and foreign keys for one transaction. Nothing is kept longer: a key that was missed could cascade. */
public final class SchemaReader {

    private static final String NAMES = """
            SELECT c.oid, n.nspname, c.relname, pg_table_is_visible(c.oid)
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE c.relkind IN ('r', 'p') AND n.nspname !~ '^pg_|^information_schema$'
            """;

    private static final String TABLE = """
            SELECT n.nspname, c.relname, c.relkind = 'p',
              (SELECT format('%I.%I', rn.nspname, r.relname) FROM pg_class r JOIN pg_namespace rn ON rn.oid = r.relnamespace
               WHERE r.oid = coalesce(pg_partition_root(c.oid), c.oid)),
              (SELECT array_agg(a.attname::text ORDER BY k.n)
               FROM pg_index i, unnest(i.indkey) WITH ORDINALITY k(attnum, n), pg_attribute a
               WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
                 AND k.n <= i.indnkeyatts AND a.attrelid = c.oid AND a.attnum = k.attnum
               GROUP BY i.indexrelid, i.indisprimary HAVING bool_and(a.attnotnull)
               ORDER BY i.indisprimary DESC, i.indexrelid LIMIT 1),
              ARRAY(SELECT a.attname::text FROM pg_constraint f JOIN pg_attribute a ON a.attrelid = c.oid AND a.attnum = ANY (f.conkey)
                    WHERE f.conrelid = c.oid AND f.contype = 'f'),
              ARRAY(SELECT a.attname::text FROM pg_partition_tree(c.oid) t JOIN pg_partitioned_table p ON p.partrelid = t.relid
                    JOIN pg_attribute a ON a.attrelid = t.relid AND a.attnum = ANY (p.partattrs)),
              concat(c.oid, ':', coalesce(pg_relation_filenode(c.oid),
                (SELECT pg_relation_filenode(min(relid::oid)) FROM pg_partition_tree(c.oid) WHERE isleaf)))
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace WHERE c.oid = ?::oid
            """;

    private static final String COLUMNS = """
            WITH RECURSIVE typed(attnum, name, given, type) AS (
              SELECT attnum, attname, atthasdef OR attidentity <> '', atttypid FROM pg_attribute
              WHERE attrelid = ?::oid AND attnum > 0 AND NOT attisdropped
              UNION ALL
              SELECT attnum, name, given, (SELECT typbasetype FROM pg_type WHERE oid = type) FROM typed
              WHERE (SELECT typtype FROM pg_type WHERE oid = type) = 'd')
            SELECT name, format_type(type, -1), given,
              ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid IN (type, (SELECT typelem FROM pg_type WHERE oid = type)))
            FROM typed WHERE (SELECT typtype FROM pg_type WHERE oid = type) <> 'd' ORDER BY attnum
            """;

    private static final String REFERRING = """
            SELECT conname, conrelid,
              ARRAY(SELECT attname::text FROM unnest(conkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = k.attnum ORDER BY n),
              confrelid,
              ARRAY(SELECT attname::text FROM unnest(confkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = confrelid AND a.attnum = k.attnum ORDER BY n),
              confdeltype, has_table_privilege(conrelid, 'SELECT') AND has_schema_privilege(connamespace, 'USAGE'),
              row_security_active(conrelid)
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
        List<Name> exact =
                names("AND c.relname = ANY (?::name[])", List.of(typed, typed.substring(typed.indexOf('.') + 1)));
        return table(find(typed, exact)
                .filter(name -> typed.endsWith(name.table()))
                .or(() -> find(typed, names("")))
                .orElseThrow(() -> unknown(typed))
                .oid());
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
                .action(names.isEmpty() ? "migrate the database first" : "give name or schema.name, without quotes")
                .asIllegalArgument();
    }

    /** Empty if the table has been dropped. */
    public Optional<Table> find(String schema, String name) {
        return names("AND n.nspname = ? AND c.relname = ?", schema, name).stream()
                .findFirst()
                .map(found -> table(found.oid()));
    }

    /** Every table that this user can read, without the partitions of others. */
    public List<Table> readable() {
        return names(
                        "AND NOT c.relispartition AND has_table_privilege(c.oid, 'SELECT') AND has_schema_privilege(n.oid, 'USAGE') ORDER BY 2, 3")
                .stream()
                .map(name -> table(name.oid()))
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
                    row -> new Column(row.getString(1), row.getString(2), row.getBoolean(3), SqlSession.texts(row, 4)),
                    COLUMNS,
                    oid);
            return session.query(
                            row -> new Table(
                                    oid,
                                    row.getString(1),
                                    row.getString(2),
                                    row.getString(4),
                                    row.getString(8),
                                    row.getBoolean(3),
                                    columns,
                                    SqlSession.texts(row, 5),
                                    SqlSession.texts(row, 6),
                                    SqlSession.texts(row, 7)),
                            TABLE,
                            oid)
                    .get(0);
        });
    }

    public List<ForeignKey> referringTo(Table parent) {
        return referring.computeIfAbsent(
                parent.oid(),
                oid -> session.query(
                        row -> new ForeignKey(
                                row.getString(1),
                                row.getLong(2),
                                SqlSession.texts(row, 3),
                                row.getLong(4),
                                SqlSession.texts(row, 5),
                                row.getString(6).charAt(0),
                                row.getBoolean(7),
                                row.getBoolean(8)),
                        REFERRING,
                        oid));
    }

    /** Whether no two rows can have the same value in this column. */
    public boolean isUnique(Table table, Column column) {
        return session.one(Boolean.class, """
                SELECT EXISTS (SELECT FROM pg_index i JOIN pg_attribute a ON a.attrelid = i.indrelid AND a.attnum = i.indkey[0]
                  WHERE i.indrelid = ?::oid AND i.indisunique AND i.indnkeyatts = 1 AND i.indpred IS NULL AND a.attname = ?)
                """, table.oid(), column.name());
    }
}
