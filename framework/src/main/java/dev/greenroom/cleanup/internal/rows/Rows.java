package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Catalog;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** The queries that find rows, in one transaction. A table stands for its own rows or its partitions', and not for its heirs'. */
public final class Rows {

    /** A row that refers to the parent with this index. */
    public record Link(StoredRow.Place child, int parent) {}

    /** The settings under which the triggers write the ledger. With them, a value's text is the same for all, and reads back exactly. */
    private static final String SETTINGS = """
            SELECT set_config('DateStyle', 'ISO, MDY', true), set_config('IntervalStyle', 'postgres', true),
              set_config('TimeZone', 'UTC', true), set_config('extra_float_digits', '3', true), set_config('bytea_output', 'hex', true),
              set_config('lc_monetary', 'C', true), set_config('xmloption', 'content', true)""";

    /** Types whose values are equal if their text is. */
    private static final Pattern COMPARABLE =
            Pattern.compile("(smallint|integer|bigint|uuid|text|date|(numeric|character|timestamp).*)(?<!])");

    /** With several lockers, xmax is a multixact id, whose age says nothing. So any number that could be one counts. */
    private static final String TOUCHED = """
            NOT t.xmax = '0' AND (age(t.xmax) <= (SELECT age(?::text::xid))
              OR mxid_age(t.xmax) BETWEEN 1 AND (SELECT mxid_age(datminmxid) FROM pg_database WHERE datname = current_database()))""";

    /** A frozen row keeps its xmin, which after a wraparound looks like any other. The lower limit keeps most of them out. */
    private static final String WRITTEN = """
            age(t.xmin) BETWEEN (SELECT age((txid_snapshot_xmax(txid_current_snapshot()) % 4294967296)::text::xid) - 1000000)
              AND (SELECT age(?::text::xid))""";

    private static final String LATEST = """
            SELECT place, currtid2(?::oid::regclass::text, place) FROM unnest(?::text[]::tid[]) place
            WHERE (place::text::point)[0] < (SELECT pg_relation_size(?::oid) / current_setting('block_size')::int)
            """;

    private final SqlSession session;
    private final SchemaReader schema;

    private Rows(SqlSession session, SchemaReader schema) {
        this.session = session;
        this.schema = schema;
    }

    /** Changes the transaction's settings. */
    public static Rows in(SqlSession session, Catalog catalog) {
        session.queue(SETTINGS);
        return new Rows(session, new SchemaReader(session, catalog));
    }

    public SqlSession session() {
        return session;
    }

    public SchemaReader schema() {
        return schema;
    }

    /** For FROM, UPDATE and DELETE, with the alias {@code t}. Follow it with {@link #onlyIn}. */
    public static String source(Table table) {
        return (table.partitioned() || table.access().throughRoot() ? "" : "ONLY ")
                + table.access().target() + " t";
    }

    /** The start of a condition that leaves out the other partitions of a table that is reached through its root. */
    public static String onlyIn(Table table) {
        return table.access().throughRoot() && !table.partitioned() ? "t.tableoid = " + table.oid() + "::oid AND " : "";
    }

    private List<StoredRow> where(Table table, String condition, Object... parameters) {
        return ask(table, condition, parameters).get();
    }

    /** The condition may end in a locking clause. */
    private Supplier<List<StoredRow>> ask(Table table, String condition, Object... parameters) {
        List<String> columns = table.columnNames();
        List<String> values = table.columns().stream()
                .map(column -> RowText.spelled(column, "t." + column.sql()))
                .toList();
        return session.ask(
                row -> new StoredRow(
                        table,
                        new StoredRow.Place(row.getLong(1), row.getString(2)),
                        Long.parseLong(row.getString(3)),
                        RowText.parse(columns, row.getString(4))),
                "SELECT t.tableoid, t.ctid, t.xmin, " + RowText.of(values) + " FROM " + source(table) + " WHERE "
                        + onlyIn(table) + condition,
                parameters);
    }

    /** Unlike the other queries, it includes the table's heirs. */
    public List<StoredRow.Place> placesWhere(Table table, String condition, Object... parameters) {
        return session.query(
                row -> new StoredRow.Place(row.getLong(1), row.getString(2)),
                "SELECT t.tableoid, t.ctid FROM " + table.access().target() + " t WHERE " + onlyIn(table) + condition,
                parameters);
    }

    /** The rows that are stored at these places, each as a row of its own partition. Those that this user cannot read are left out. */
    public List<StoredRow> at(Collection<StoredRow.Place> places) {
        List<StoredRow> found = new ArrayList<>();
        byRelation(places)
                .forEach((relation, some) -> schema.find(relation)
                        .filter(table -> table.access().allows("SELECT"))
                        .ifPresent(table -> found.addAll(at(table, some))));
        return found;
    }

    public List<StoredRow> at(Table table, Set<StoredRow.Place> places) {
        return places.isEmpty() ? List.of() : askAt(table, places, "").get();
    }

    /** Queues the query. {@code lock} is a locking clause, or empty. Two partitions can have the same tid, hence the filter. */
    public Supplier<List<StoredRow>> askAt(Table table, Set<StoredRow.Place> places, String lock) {
        Supplier<List<StoredRow>> found = ask(table, "t.ctid = ANY (?::text[]::tid[])" + lock, tids(places));
        return () ->
                found.get().stream().filter(row -> places.contains(row.place())).toList();
    }

    /** The rows that have one of these lists of values in some columns. */
    public List<StoredRow> matching(Table table, List<String> columns, Collection<List<@Nullable String>> values) {
        return columns.isEmpty() || values.isEmpty()
                ? List.of()
                : askMatching(table, columns, values, "").get();
    }

    private Supplier<List<StoredRow>> askMatching(
            Table table, List<String> columns, Collection<List<@Nullable String>> values, String lock) {
        ValueList list = ValueList.of(table, columns, values);
        String condition = columns.isEmpty() ? "true" : list.has(columns);
        return ask(table, condition + lock, list.parameters().toArray());
    }

    /** The rows that have the key of one of these, or all its values if the table has no key. */
    public List<StoredRow> like(Table table, Collection<Map<String, @Nullable String>> wanted) {
        return askLike(table, wanted, "").get();
    }

    /** Queues the query. {@code lock} is a locking clause, or empty. */
    public Supplier<List<StoredRow>> askLike(
            Table table, Collection<Map<String, @Nullable String>> wanted, String lock) {
        // A row without a key is narrowed down by its plain columns, which an index may cover.
        List<String> columns = !table.key().isEmpty()
                ? table.key()
                : table.columns().stream()
                        .filter(column -> !column.computed()
                                && COMPARABLE.matcher(column.type()).matches())
                        .map(Column::name)
                        .filter(column -> wanted.stream().allMatch(row -> row.get(column) != null))
                        .toList();
        Set<List<@Nullable String>> identities = new HashSet<>();
        Set<List<@Nullable String>> values = new HashSet<>();
        for (Map<String, @Nullable String> row : wanted) {
            identities.add(RowNames.identityOf(table, row));
            values.add(RowText.valuesOf(columns, row));
        }
        Supplier<List<StoredRow>> found = askMatching(table, columns, values, lock);
        return () -> found.get().stream()
                .filter(row -> identities.contains(RowNames.identityOf(table, row.values())))
                .toList();
    }

    /** The rows that a transaction from this one on has changed, deleted or locked, and perhaps a few more. It scans the table. */
    public List<StoredRow> touchedSince(Table table, long transaction) {
        return where(table, TOUCHED, xid(transaction));
    }

    /** The rows that a transaction from this one on has inserted or updated. It scans the table. */
    public List<StoredRow> writtenSince(Table table, long transaction) {
        return where(table, WRITTEN, xid(transaction));
    }

    /** For a parameter that is cast to {@code xid}, which has the lower 32 bits of a transaction's id. */
    public static String xid(long transaction) {
        return Integer.toUnsignedString((int) transaction);
    }

    /**
     * Follows PostgreSQL's chain of versions from each place to the newest. That is the place itself for a row that is unchanged, was
     * deleted, or moved to another partition. A place is left out if this user cannot follow it. The chain is whole only while a
     * transaction that is older than the changes keeps VACUUM away.
     */
    public Map<StoredRow.Place, StoredRow.Place> latest(Collection<StoredRow.Place> places) {
        Map<StoredRow.Place, StoredRow.Place> latest = new HashMap<>();
        byRelation(places).forEach((relation, some) -> {
            if (schema.find(relation).filter(table -> table.access().readable()).isPresent()) {
                session.query(
                                row -> List.of(row.getString(1), row.getString(2)),
                                LATEST,
                                relation,
                                tids(some),
                                relation)
                        .forEach(move -> latest.put(
                                new StoredRow.Place(relation, move.get(0)),
                                new StoredRow.Place(relation, move.get(1))));
            }
        });
        return latest;
    }

    /** Queues a query for the rows that hold one of some keys of the parent. There are none if this user cannot read the child. */
    public Supplier<List<Link>> askChildren(Reference reference, Table parent, List<List<@Nullable String>> keys) {
        Table child = reference.child();
        if (keys.isEmpty() || !child.access().allows("SELECT")) {
            return List::of;
        }
        ValueList list = ValueList.of(parent, reference.parentColumns(), keys);
        Supplier<List<Link>> links = session.ask(
                row -> new Link(new StoredRow.Place(row.getLong(1), row.getString(2)), row.getInt(3) - 1),
                "SELECT t.tableoid, t.ctid, v.n FROM " + list.source() + " JOIN "
                        + child.access().target() + " t ON "
                        + list.equalTo("t.", reference.childColumns(), " AND "),
                list.parameters().toArray());
        return () -> links.get().stream()
                .filter(link -> reference.relations().contains(link.child().relation()))
                .toList();
    }

    private static Map<Long, Set<StoredRow.Place>> byRelation(Collection<StoredRow.Place> places) {
        return places.stream().collect(groupingBy(StoredRow.Place::relation, TreeMap::new, toSet()));
    }

    private static List<String> tids(Collection<StoredRow.Place> places) {
        return places.stream().map(StoredRow.Place::tid).toList();
    }
}
