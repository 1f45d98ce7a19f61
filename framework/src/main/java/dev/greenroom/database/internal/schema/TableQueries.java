package dev.greenroom.database.internal.schema;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.greenroom.database.internal.SqlSession;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

/** The queries that describe a table. */
record TableQueries(SqlSession session) {

    private static final String FAMILY = """
            WITH RECURSIVE tree(oid) AS (SELECT ?::oid UNION SELECT inhrelid FROM pg_inherits JOIN tree ON inhparent = tree.oid),
              up(oid) AS (SELECT ?::oid UNION SELECT inhparent FROM pg_inherits JOIN up ON inhrelid = up.oid)
            """;

    /**
     * DDL writes new versions of the catalog's rows, and so changes their xmin. A foreign key to the relation shows as a trigger on it.
     * Enums and domains are looked at only if a column has a type that is not built in. The planner is not shown the oids, or it would
     * plan each call anew.
     */
    private static final String STAMPS = """
            SELECT c.oid, concat_ws(' ', c.xmin, c.relfilenode, c.relnamespace::regnamespace, pg_table_is_visible(c.oid),
              has_schema_privilege(c.relnamespace, 'USAGE'), row_security_active(c.oid),
              ARRAY(SELECT CASE WHEN atttypid < 16384 THEN xmin::text ELSE concat(xmin, format_type(atttypid, -1),
                    (SELECT concat(count(*), '/', sum(xmin::text::bigint)) FROM (SELECT xmin FROM pg_enum
                       UNION ALL SELECT xmin FROM pg_constraint WHERE conrelid = 0
                       UNION ALL SELECT xmin FROM pg_type WHERE typtype = 'd') types)) END
                  FROM pg_attribute WHERE attrelid = c.oid AND attnum > 0),
              ARRAY(SELECT xmin FROM pg_constraint WHERE conrelid = c.oid
                UNION ALL SELECT xmin FROM pg_trigger WHERE tgrelid = c.oid
                UNION ALL SELECT xmin FROM pg_index WHERE indrelid = c.oid
                UNION ALL SELECT xmin FROM pg_attrdef WHERE adrelid = c.oid
                UNION ALL SELECT xmin FROM pg_rewrite WHERE ev_class = c.oid AND c.relhasrules
                UNION ALL SELECT xmin FROM pg_inherits WHERE inhparent = c.oid AND c.relhassubclass
                UNION ALL SELECT xmin FROM pg_inherits WHERE inhrelid = c.oid))
            FROM unnest((SELECT ?::text[]::oid[])) wanted, LATERAL (SELECT xmin, * FROM pg_class WHERE oid = wanted OFFSET 0) c
            """;

    private static final String TABLE = FAMILY + """
            SELECT n.nspname, c.relname, concat(nullif(wn.nspname, 'public') || '.', w.relname), w.oid,
              coalesce(pg_relation_filenode(c.oid), 0), c.relkind = 'p',
              (SELECT array_agg(a.attname::text ORDER BY k.n)
               FROM pg_index i, unnest(i.indkey) WITH ORDINALITY k(attnum, n), pg_attribute a
               WHERE i.indrelid = c.oid AND i.indisunique AND i.indisvalid AND i.indpred IS NULL AND i.indexprs IS NULL
                 AND k.n <= i.indnkeyatts AND a.attrelid = c.oid AND a.attnum = k.attnum
               GROUP BY i.indexrelid, i.indisprimary HAVING bool_and(a.attnotnull)
               ORDER BY i.indisprimary DESC, i.indexrelid LIMIT 1),
              ARRAY(SELECT a.attname::text FROM pg_partition_tree(w.oid) t JOIN pg_partitioned_table p ON p.partrelid = t.relid
                    JOIN pg_attribute a ON a.attrelid = t.relid AND a.attnum = ANY (p.partattrs)),
              ARRAY(SELECT oid::text FROM tree),
              ARRAY(SELECT r.oid::text FROM pg_class r WHERE r.oid = ANY (ARRAY(TABLE tree)) AND r.relkind <> 'p'),
              EXISTS (SELECT FROM pg_constraint WHERE conrelid = c.oid AND condeferrable AND contype IN ('p', 'u', 'x')),
              readable, reached <> c.oid,
              CASE WHEN reached = c.oid THEN format('%I.%I', n.nspname, c.relname) ELSE format('%I.%I', wn.nspname, w.relname) END,
              ARRAY(SELECT r FROM unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) r WHERE has_table_privilege(reached, r)
                    AND has_schema_privilege(CASE WHEN reached = c.oid THEN n.oid ELSE wn.oid END, 'USAGE')),
              row_security_active(reached)
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
              JOIN pg_class w ON w.oid = coalesce(pg_partition_root(c.oid), c.oid) JOIN pg_namespace wn ON wn.oid = w.relnamespace,
              LATERAL (SELECT has_table_privilege(c.oid, 'SELECT') AND has_schema_privilege(n.oid, 'USAGE') AS readable) own,
              LATERAL (SELECT CASE WHEN readable THEN c.oid ELSE w.oid END AS reached) route
            WHERE c.oid = ?::oid AND c.relkind IN ('r', 'p', 'f')
            """;

    private static final String COLUMNS = """
            WITH RECURSIVE typed(attnum, type) AS (
              SELECT attnum, atttypid FROM pg_attribute WHERE attrelid = ?::oid AND attnum > 0 AND NOT attisdropped
              UNION ALL
              SELECT attnum, typbasetype FROM typed JOIN pg_type t ON t.oid = type WHERE typtype = 'd')
            SELECT attname, format_type(type, -1), format_type(atttypid, atttypmod), atthasdef OR attidentity <> '', attgenerated <> '',
              (SELECT s.seqrelid FROM pg_sequence s WHERE s.seqrelid = ANY (ARRAY(
                 SELECT objid FROM pg_depend WHERE refclassid = 'pg_class'::regclass AND refobjid = attrelid
                   AND refobjsubid = a.attnum AND deptype = 'i'
                 UNION ALL SELECT refobjid FROM pg_depend WHERE classid = 'pg_attrdef'::regclass AND objid = d.oid)) LIMIT 1),
              NOT EXISTS (SELECT FROM pg_constraint WHERE conrelid = attrelid AND contype = 'f' AND a.attnum = ANY (conkey))
                AND (type = 'uuid'::regtype
                  OR (type IN ('timestamp'::regtype, 'timestamptz'::regtype)
                    AND coalesce(pg_get_expr(adbin, adrelid) ~* 'now\\(|(current_|local|clock_|statement_)timestamp', false))
                  OR (typcategory = 'S' AND EXISTS (SELECT FROM pg_index WHERE indrelid = attrelid AND indisunique
                    AND NOT indisprimary AND indnkeyatts = 1 AND indkey[0] = a.attnum))),
              ARRAY(SELECT enumlabel::text FROM pg_enum WHERE enumtypid IN (type, typelem))
            FROM typed JOIN pg_type t ON t.oid = type AND typtype <> 'd'
              JOIN pg_attribute a ON attrelid = ?::oid AND a.attnum = typed.attnum
              LEFT JOIN pg_attrdef d ON adrelid = attrelid AND adnum = a.attnum
            ORDER BY a.attnum
            """;

    private static final String FOREIGN_KEYS = """
            SELECT conrelid,
              ARRAY(SELECT attname::text FROM unnest(conkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = conrelid AND a.attnum = k.attnum ORDER BY n),
              confrelid,
              ARRAY(SELECT attname::text FROM unnest(confkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = confrelid AND a.attnum = k.attnum ORDER BY n),
              confdeltype, convalidated
            FROM pg_constraint WHERE contype = 'f' AND conparentid = 0 AND %s ORDER BY pg_constraint.oid
            """;

    private static final String FROM_THE_TABLE = "conrelid = ANY (?::text[]::oid[])";

    private static final String TO_THE_TABLE = """
            confrelid = ANY (ARRAY(SELECT ?::oid UNION SELECT relid FROM pg_partition_tree(?::oid)
              UNION SELECT relid FROM pg_partition_ancestors(?::oid)))""";

    private static final String REACTIONS = """
            SELECT * FROM (SELECT tgrelid, 'TRIGGER', tgname, tgenabled FROM pg_trigger WHERE NOT tgisinternal
              UNION ALL SELECT ev_class, 'RULE', rulename, ev_enabled FROM pg_rewrite) reaction(relation)
            WHERE relation = ANY (?::text[]::oid[])
            """;

    /** A relation that has been dropped is left out. */
    Map<Long, String> stamps(Collection<Long> relations) {
        return session
                .query(row -> Map.entry(row.getLong(1), row.getString(2)), STAMPS, SqlSession.numbers(relations))
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Empty if the table has been dropped. */
    Optional<Catalog.Entry> describe(long oid) {
        List<Long> family = session.query(row -> row.getLong(1), FAMILY + "TABLE tree UNION TABLE up", oid, oid);
        // The stamps come first, so that DDL in between makes them stale and not the description.
        Map<Long, String> stamps = stamps(family);
        List<Column> columns = session.query(TableQueries::column, COLUMNS, oid, oid);
        List<String> relations = SqlSession.numbers(family);
        List<ForeignKey> parents =
                session.query(TableQueries::foreignKey, FOREIGN_KEYS.formatted(FROM_THE_TABLE), relations);
        List<ForeignKey> children =
                session.query(TableQueries::foreignKey, FOREIGN_KEYS.formatted(TO_THE_TABLE), oid, oid, oid);
        List<Reaction> reactions = session.query(
                row -> new Reaction(row.getLong(1), row.getString(2), row.getString(3), row.getString(4)),
                REACTIONS,
                relations);
        SqlSession.Reader<Table> table = row -> new Table(
                oid,
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getLong(4),
                row.getLong(5),
                row.getBoolean(6),
                columns,
                SqlSession.texts(row, 7),
                SqlSession.texts(row, 8),
                oids(row, 9),
                oids(row, 10),
                parents,
                children,
                reactions,
                row.getBoolean(11),
                new Table.Access(
                        row.getBoolean(12),
                        row.getBoolean(13),
                        row.getString(14),
                        Set.copyOf(SqlSession.texts(row, 15)),
                        row.getBoolean(16)));
        return session.query(table, TABLE, oid, oid, oid).stream()
                .findFirst()
                .map(found -> new Catalog.Entry(found, stamps, new ConcurrentHashMap<>()));
    }

    private static Column column(ResultSet row) throws SQLException {
        return new Column(
                row.getString(1),
                row.getString(2),
                row.getString(3),
                row.getBoolean(4),
                row.getBoolean(5),
                row.getLong(6),
                row.getBoolean(7),
                SqlSession.texts(row, 8));
    }

    private static ForeignKey foreignKey(ResultSet row) throws SQLException {
        return new ForeignKey(
                row.getLong(1),
                SqlSession.texts(row, 2),
                row.getLong(3),
                SqlSession.texts(row, 4),
                ForeignKey.OnDelete.of(row.getString(5)),
                row.getBoolean(6));
    }

    private static Set<Long> oids(ResultSet row, int column) throws SQLException {
        return SqlSession.texts(row, column).stream().map(Long::valueOf).collect(toUnmodifiableSet());
    }
}
