package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The queries that find rows, in one transaction. In each, the table's alias is {@code t}. */
public final class RowFinder {

    /** A row and one that it refers to. */
    record Link(StoredRow child, StoredRow.Place parent) {}

    /** A row with the text of all its columns, in the table's order. */
    record Content(StoredRow row, List<@Nullable String> values) {}

    private static final String AT = "WHERE t.ctid = ANY (?::text[]::tid[])";

    /** With several lockers, xmax is a multixact id, whose age says nothing. So any number that could be one counts. */
    private static final String TOUCHED = """
            WHERE NOT t.xmax = '0' AND (age(t.xmax) <= (SELECT age(?::text::xid)) OR mxid_age(t.xmax)
                BETWEEN 1 AND (SELECT mxid_age(datminmxid) FROM pg_database WHERE datname = current_database()))
            """;

    private static final String LATEST = """
            SELECT place, currtid2(?::oid::regclass::text, place) FROM unnest(?::text[]::tid[]) place
            WHERE (place::text::point)[0] < (SELECT pg_relation_size(?::oid) / current_setting('block_size')::int)
            """;

    private final SqlSession session;
    private final SchemaReader schema;
    private final Map<Long, List<Reference>> references = new HashMap<>();

    public RowFinder(SqlSession session) {
        this.session = session;
        this.schema = new SchemaReader(session);
    }

    public SchemaReader schema() {
        return schema;
    }

    public SqlSession session() {
        return session;
    }

    List<Reference> referencesTo(long relation) {
        return references.computeIfAbsent(relation, any -> Reference.to(relation, schema));
    }

    public List<StoredRow> select(Table table, String rest, Object... parameters) {
        return session.query(
                row -> StoredRow.read(table, row),
                "SELECT " + StoredRow.columns(table) + " FROM " + table.sql() + " t " + rest,
                parameters);
    }

    /** The rows that have one of these rows' values in some columns of the key. */
    List<StoredRow> withKeysOf(Table table, List<String> columns, Collection<StoredRow> rows) {
        return columns.isEmpty() || rows.isEmpty()
                ? List.of()
                : matching(
                        table,
                        columns,
                        columns.stream()
                                .map(table.key()::indexOf)
                                .map(i -> rows.stream()
                                        .map(row -> row.key().get(i))
                                        .toList())
                                .toList(),
                        false);
    }

    /** {@code values} has, for each column, its text in each row. A claim's values may be {@code digested}. */
    List<StoredRow> matching(Table table, List<String> columns, List<List<String>> values, boolean digested) {
        StringJoiner arrays = new StringJoiner(", ");
        StringJoiner names = new StringJoiner(", ");
        StringJoiner equal = new StringJoiner(" AND ");
        for (int i = 0; i < columns.size(); i++) {
            Column column = table.column(columns.get(i));
            arrays.add("?::text[]");
            names.add("v" + i);
            equal.add(
                    digested && RowClaim.isDigested(column.name())
                            ? "encode(sha256(convert_to(t." + column.sql() + "::text, 'UTF8')), 'hex') = k.v" + i
                            : "t." + column.sql() + " = k.v" + i + "::" + column.type());
        }
        return select(
                table,
                "WHERE EXISTS (SELECT FROM unnest(" + arrays + ") k(" + names + ") WHERE " + equal + ")",
                values.toArray());
    }

    /** The rows that are stored at these places. Two partitions can have the same tid, hence the filter. */
    List<StoredRow> at(Table table, Set<StoredRow.Place> places) {
        return places.isEmpty()
                ? List.of()
                : select(table, AT, tids(places)).stream()
                        .filter(row -> places.contains(row.place()))
                        .toList();
    }

    List<Content> contentAt(Table table, Set<StoredRow.Place> places) {
        return places.isEmpty()
                ? List.of()
                : content(table, AT, tids(places)).stream()
                        .filter(found -> places.contains(found.row().place()))
                        .toList();
    }

    /** The rows that a transaction from this one on has changed, deleted or locked, and perhaps a few more. It scans the table. */
    List<StoredRow> touchedSince(Table table, long transaction) {
        return select(table, TOUCHED, TransactionIds.text(transaction));
    }

    List<Content> contentTouchedSince(Table table, long transaction) {
        return content(table, TOUCHED, TransactionIds.text(transaction));
    }

    /** The rows that a transaction from this one on has inserted or updated. It scans the table. */
    List<StoredRow> writtenSince(Table table, long transaction) {
        // A frozen row keeps its xmin, which after a wraparound looks like any other. The lower limit keeps most of
        // them out.
        return select(
                table,
                "WHERE age(t.xmin) BETWEEN (SELECT age((txid_snapshot_xmax(txid_current_snapshot()) % 4294967296)::text::xid) - 1000000) AND (SELECT age(?::text::xid))",
                TransactionIds.text(transaction));
    }

    private List<Content> content(Table table, String rest, Object parameter) {
        String values = table.columns().stream()
                .map(column -> "t." + column.sql() + "::text")
                .collect(joining(", "));
        return session.query(
                row -> new Content(StoredRow.read(table, row), SqlSession.texts(row, StoredRow.nextColumn(table))),
                "SELECT " + StoredRow.columns(table) + ", ARRAY[" + values + "]::text[] FROM " + table.sql() + " t "
                        + rest,
                parameter);
    }

    /**
     * Follows PostgreSQL's chain of versions from each place to the newest. That is the place itself for a row that is unchanged, was
     * deleted, or moved to another partition. A place is left out if this user cannot follow it. The chain is whole only while a
     * transaction that is older than the changes keeps VACUUM away.
     */
    Map<StoredRow.Place, StoredRow.Place> latest(Table table, Set<StoredRow.Place> places) {
        Map<StoredRow.Place, StoredRow.Place> latest = new HashMap<>();
        places.stream()
                .filter(place -> table.access().readableRelations().contains(place.relation()))
                .collect(groupingBy(StoredRow.Place::relation))
                .forEach((relation, some) -> session.query(
                                row -> Map.entry(row.getString(1), row.getString(2)),
                                LATEST,
                                relation,
                                tids(some),
                                relation)
                        .forEach(move -> latest.put(
                                new StoredRow.Place(relation, move.getKey()),
                                new StoredRow.Place(relation, move.getValue()))));
        return latest;
    }

    /** The rows that refer to some rows of one relation. */
    List<Link> children(Reference reference, long relation, Collection<StoredRow> parents) {
        Table child = reference.child();
        if (!child.access().readable()) {
            return List.of();
        }
        String join = IntStream.range(0, reference.childColumns().size())
                .mapToObj(i -> "t." + Table.quote(reference.childColumns().get(i)) + " = p."
                        + Table.quote(reference.parentColumns().get(i)))
                .collect(joining(" AND "));
        return session
                .query(
                        row -> new Link(
                                StoredRow.read(child, row),
                                new StoredRow.Place(relation, row.getString(StoredRow.nextColumn(child)))),
                        "SELECT " + StoredRow.columns(child) + ", p.ctid FROM "
                                + reference.parent().sql() + " p JOIN " + child.sql() + " t ON " + join
                                + " WHERE p.tableoid = ?::oid AND p.ctid = ANY (?::text[]::tid[])",
                        relation,
                        parents.stream().map(row -> row.place().tid()).toList())
                .stream()
                .filter(link ->
                        reference.relations().contains(link.child().place().relation()))
                .toList();
    }

    private static List<String> tids(Collection<StoredRow.Place> places) {
        return places.stream().map(StoredRow.Place::tid).toList();
    }
}
