package dev.greenroom.cleanup.internal.changes;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.SqlSession;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A foreign key of a changed table, or to one.
 *
 * @param validated if not, older rows may lack their parent
 */
record Link(End child, End parent, List<String> types, boolean validated, boolean mayLockParent) {

    /**
     * @param source the table for FROM, without those that inherit from it
     * @param relations the table and its partitions
     */
    record End(String name, String source, List<String> columns, Set<Long> relations) {

        boolean has(RewoundRow row) {
            return relations.contains(row.table().oid());
        }
    }

    private static final String END = """
            %1$s::regclass::text, (SELECT concat(CASE WHEN relkind = 'r' THEN 'ONLY ' END, oid::regclass) FROM pg_class WHERE oid = %1$s),
            ARRAY(SELECT attname::text FROM unnest(%2$s) WITH ORDINALITY k(attnum, n) JOIN pg_attribute a ON a.attrelid = %1$s AND a.attnum = k.attnum ORDER BY n),
            ARRAY(SELECT %1$s::text UNION SELECT relid::oid::text FROM pg_partition_tree(%1$s)),
            """;

    private static final String LINKS =
            "SELECT " + END.formatted("conrelid", "conkey") + END.formatted("confrelid", "confkey") + """
                ARRAY(SELECT format_type(atttypid, -1) FROM unnest(confkey) WITH ORDINALITY k(attnum, n)
                    JOIN pg_attribute a ON a.attrelid = confrelid AND a.attnum = k.attnum ORDER BY n),
                convalidated, has_table_privilege(confrelid, 'UPDATE')
            FROM pg_constraint, (SELECT ARRAY(SELECT id FROM unnest(?::text[]::oid[]) id
                UNION SELECT relid FROM unnest(?::text[]::oid[]) id, pg_partition_ancestors(id)) AS ids OFFSET 0) changed
            WHERE contype = 'f' AND conparentid = 0 AND (conrelid = ANY (ids) OR confrelid = ANY (ids))
            """;

    static List<Link> of(Collection<Long> relations, SqlSession session) {
        List<String> oids = relations.stream().map(String::valueOf).toList();
        return session.queryWithKeptPlan(
                row -> new Link(
                        end(row, 1), end(row, 5), SqlSession.texts(row, 9), row.getBoolean(10), row.getBoolean(11)),
                LINKS,
                oids,
                oids);
    }

    private static End end(ResultSet row, int first) throws SQLException {
        return new End(
                row.getString(first),
                row.getString(first + 1),
                SqlSession.texts(row, first + 2),
                SqlSession.texts(row, first + 3).stream().map(Long::valueOf).collect(toSet()));
    }

    /** A row whose going or coming may leave a child without its parent, with the key that would be missing. */
    private record Suspect(RewoundRow row, List<@Nullable String> key, Obstacle obstacle) {}

    /** Once the rows are written, finds those that have left a row without its parent. */
    Map<RewoundRow, Obstacle> brokenBy(List<RewoundRow> rows, SqlSession session) {
        return confirm(
                Stream.concat(parentsThatGo(rows), childrenThatCome(rows)),
                values -> hasChild(values, "") + " AND NOT " + hasParent(values),
                List.of(),
                session);
    }

    /** The same beforehand, for a session in which PostgreSQL would refuse all the rows, or cascade. */
    Map<RewoundRow, Obstacle> wouldBeBrokenBy(List<RewoundRow> rows, SqlSession session) {
        Set<List<@Nullable String>> staying = keysAfterwards(parent, rows);
        Set<List<@Nullable String>> needed = keysAfterwards(child, rows);
        List<String> rewritten = rows.stream()
                .filter(row -> child.has(row) && row.from() != null)
                .map(row -> row.table().oid() + row.place())
                .toList();
        List<Suspect> going = parentsThatGo(rows)
                .filter(suspect -> !staying.contains(suspect.key()))
                .toList();
        Map<RewoundRow, Obstacle> broken = confirm(
                going.stream(),
                values -> hasChild(values, " AND concat(c.tableoid, c.ctid) NOT IN (SELECT unnest(?::text[]))"),
                List.of(rewritten),
                session);
        going.stream()
                .filter(suspect -> needed.contains(suspect.key()))
                .forEach(suspect -> broken.put(suspect.row(), suspect.obstacle()));
        broken.putAll(confirm(
                childrenThatCome(rows).filter(suspect -> !staying.contains(suspect.key())),
                values -> "NOT " + hasParent(values),
                List.of(),
                session));
        return broken;
    }

    private static Set<List<@Nullable String>> keysAfterwards(End end, List<RewoundRow> rows) {
        return rows.stream()
                .filter(end::has)
                .flatMap(row -> Stream.ofNullable(row.to()))
                .map(row -> ChangedTable.valuesOf(end.columns(), row))
                .collect(toSet());
    }

    private Stream<Suspect> parentsThatGo(List<RewoundRow> rows) {
        return suspects(parent, rows, RewoundRow::from, " is still referenced by a row of " + child.name());
    }

    private Stream<Suspect> childrenThatCome(List<RewoundRow> rows) {
        return suspects(
                child,
                validated ? rows : List.of(),
                RewoundRow::to,
                " cannot be restored, because its row of " + parent.name() + " is gone");
    }

    private static Stream<Suspect> suspects(
            End end,
            List<RewoundRow> rows,
            Function<RewoundRow, @Nullable Map<String, @Nullable String>> side,
            String reason) {
        return rows.stream()
                .filter(row -> end.has(row) && row.differsIn(end.columns()))
                .flatMap(row -> Stream.ofNullable(side.apply(row))
                        .map(values -> new Suspect(
                                row,
                                ChangedTable.valuesOf(end.columns(), values),
                                Obstacle.blocked(row.table().describe(values) + reason))))
                .filter(suspect -> !suspect.key().contains(null));
    }

    private String hasChild(ValueList keys, String condition) {
        return "EXISTS (SELECT FROM " + child.source() + " c WHERE " + keys.equalTo("c.", child.columns(), " AND ")
                + condition + ")";
    }

    /** The lock keeps a parent until the commit, as the foreign key's own check would. */
    private String hasParent(ValueList keys) {
        return "EXISTS (SELECT FROM " + parent.source() + " p WHERE " + keys.equalTo("p.", parent.columns(), " AND ")
                + (mayLockParent ? " FOR KEY SHARE)" : ")");
    }

    private Map<RewoundRow, Obstacle> confirm(
            Stream<Suspect> candidates,
            Function<ValueList, String> condition,
            List<Object> parameters,
            SqlSession session) {
        List<Suspect> suspects = candidates.toList();
        Map<RewoundRow, Obstacle> broken = new HashMap<>();
        if (!suspects.isEmpty()) {
            ValueList keys =
                    new ValueList(types, suspects.stream().map(Suspect::key).toList());
            session.query(
                            row -> suspects.get(row.getInt(1) - 1),
                            "SELECT n FROM " + keys.source() + " WHERE " + condition.apply(keys),
                            Stream.concat(keys.parameters().stream(), parameters.stream())
                                    .toArray())
                    .forEach(suspect -> broken.put(suspect.row(), suspect.obstacle()));
        }
        return broken;
    }
}
