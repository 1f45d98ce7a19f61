package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.IntStream;

/** The queries that find rows, in one transaction. */
public final class RowFinder {

    /** A row and one that it refers to. */
    record Link(StoredRow child, StoredRow.Place parent) {}

    private final SqlSession session;
    private final SchemaReader schema;

    public RowFinder(SqlSession session) {
        this.session = session;
        this.schema = new SchemaReader(session);
    }

    public SchemaReader schema() {
        return schema;
    }

    public List<StoredRow> claimed(RowClaim claim) {
        return schema.find(claim.schema(), claim.table())
                .map(table -> matching(table, claim.columns(), claim.values(), true))
                .orElse(List.of());
    }

    /** Those of these rows' keys that this transaction sees. */
    List<StoredRow> withKeysOf(Table table, List<StoredRow> rows) {
        List<List<String>> keys = IntStream.range(0, table.key().size())
                .mapToObj(i -> rows.stream().map(row -> row.key().get(i)).toList())
                .toList();
        return matching(table, table.key(), keys, false);
    }

    private List<StoredRow> matching(Table table, List<String> columns, List<List<String>> values, boolean digested) {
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
        return select(table, "JOIN unnest(" + arrays + ") k(" + names + ") ON " + equal, values.toArray());
    }

    /** The rows that are stored at these places. */
    List<StoredRow> at(Table table, Set<StoredRow.Place> places) {
        return select(
                        table,
                        "WHERE t.ctid = ANY (?::text[]::tid[])",
                        places.stream().map(StoredRow.Place::tid).toList())
                .stream()
                .filter(row -> places.contains(row.place()))
                .toList();
    }

    /** The table's alias is {@code t}. */
    public List<StoredRow> select(Table table, String rest, Object... parameters) {
        return session.query(
                row -> StoredRow.read(table, row),
                "SELECT " + StoredRow.columns(table, "t") + " FROM " + table.only() + " t " + rest,
                parameters);
    }

    List<Link> children(ForeignKey key, Set<StoredRow.Place> parents) {
        Table child = schema.table(key.child());
        String join = IntStream.range(0, key.childColumns().size())
                .mapToObj(i -> "c." + Table.quote(key.childColumns().get(i)) + " = p."
                        + Table.quote(key.parentColumns().get(i)))
                .collect(joining(" AND "));
        int last = 4 + child.key().size();
        // Two partitions can have the same tid, hence the filter.
        return session
                .query(
                        row -> new Link(
                                StoredRow.read(child, row),
                                new StoredRow.Place(row.getLong(last), row.getString(last + 1))),
                        "SELECT " + StoredRow.columns(child, "c") + ", p.tableoid, p.ctid FROM "
                                + schema.table(key.parent()).only() + " p JOIN " + child.only() + " c ON " + join
                                + " WHERE p.ctid = ANY (?::text[]::tid[])",
                        parents.stream().map(StoredRow.Place::tid).toList())
                .stream()
                .filter(link -> parents.contains(link.parent()))
                .toList();
    }
}
