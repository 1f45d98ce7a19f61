package dev.greenroom.seed;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.SqlText;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.seed.internal.graph.InsertFailure;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.SQLXML;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.OffsetTime;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.StringJoiner;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PGobject;

/** The inserts of one transaction into one table. Values travel as one text array for each column, cast on the server. */
final class TableInsert {

    /** Bounds the memory of one statement. */
    private static final int ROWS_PER_STATEMENT = 10_000;

    private static final Map<String, Class<?>> TIMES = Map.of(
            "date",
            LocalDate.class,
            "time without time zone",
            LocalTime.class,
            "time with time zone",
            OffsetTime.class,
            "timestamp without time zone",
            LocalDateTime.class,
            "timestamp with time zone",
            OffsetDateTime.class);

    /** Where a row was stored, by which transaction, and the values that it is recognised by. */
    private record Stored(long relation, String tid, long transaction, Map<String, @Nullable String> values) {}

    private final SchemaReader schema;
    private final SqlSession session;
    private final Table table;
    private final ApplicationJson json;
    private final boolean recorded;
    private final List<Column> recognisedBy;
    private final List<Stored> stored = new ArrayList<>();
    private final List<Row> inserted = new ArrayList<>();

    /** If the table's rows are {@code recorded}, its triggers put them into the ledger. */
    TableInsert(SchemaReader schema, SqlSession session, Table table, ApplicationJson json, boolean recorded) {
        this.schema = schema;
        this.session = session;
        this.table = table;
        this.json = json;
        this.recorded = recorded;
        this.recognisedBy = recorded ? List.of() : RowNames.recognisedBy(table);
    }

    /** The entries that the ledger still needs. */
    List<Change> unrecorded(Mark mark) {
        List<Change> changes = new ArrayList<>();
        for (Stored row : recorded ? List.<Stored>of() : stored) {
            Change.Version version = new Change.Version(row.tid(), row.transaction());
            changes.add(Change.witnessed(mark, row.transaction(), schema.table(row.relation()), version, row.values()));
        }
        return changes;
    }

    /** Sets columns of a row that this has inserted, other than those of its key. */
    Row update(Row row, Map<String, @Nullable String> values) {
        int index = inserted.indexOf(row);
        List<@Nullable Object> parameters = new ArrayList<>(values.values());
        StringJoiner same = new StringJoiner(" AND ").setEmptyValue("concat(tableoid, ':', ctid) = ?");
        // A trigger may have moved the row since, so its key is the better way to find it.
        table.key()
                .forEach(name -> same.add(
                        Table.quote(name) + " = ?::text::" + table.column(name).type()));
        table.key().forEach(name -> parameters.add(row.text(name)));
        if (table.key().isEmpty()) {
            parameters.add(
                    stored.get(index).relation() + ":" + stored.get(index).tid());
        }
        String assignments = values.keySet().stream()
                .map(table::column)
                .map(column -> column.sql() + " = ?::text::" + column.type())
                .collect(joining(", "));
        try {
            session.query(
                    result -> read(result, index),
                    "UPDATE " + (table.partitioned() ? "" : "ONLY ") + table.sql() + " SET " + assignments + " WHERE "
                            + same + returning(),
                    parameters.toArray());
        } catch (SqlFailure e) {
            throw new InsertFailure(table, e, List.of());
        }
        if (inserted.get(index).equals(row)) {
            throw LabelledMessage.of("Cannot seed " + table + ": a trigger or a policy kept " + values.keySet()
                            + " from being set")
                    .action("make the foreign key DEFERRABLE, or give an existing row for it")
                    .asIllegalState();
        }
        return inserted.get(index);
    }

    /** Rows that follow each other with the same columns share a statement. A column that a row lacks gets its default. */
    List<Row> run(List<? extends Map<String, ?>> values) {
        List<Row> rows = new ArrayList<>();
        List<Map<String, ?>> batch = new ArrayList<>();
        for (Map<String, ?> row : values) {
            if (!batch.isEmpty()
                    && (batch.size() == ROWS_PER_STATEMENT
                            || !row.keySet().equals(batch.get(0).keySet()))) {
                rows.addAll(send(batch));
                batch.clear();
            }
            batch.add(row);
        }
        if (!batch.isEmpty()) {
            rows.addAll(send(batch));
        }
        if (rows.size() != values.size()) {
            throw LabelledMessage.of("Cannot seed " + table + ": a trigger or a rule kept rows out of it")
                    .action("seed the table that the rows end up in")
                    .asIllegalState();
        }
        return Collections.unmodifiableList(rows);
    }

    private List<Row> send(List<Map<String, ?>> batch) {
        List<Column> columns = new ArrayList<>();
        List<Object> arrays = new ArrayList<>();
        List<String> secrets = new ArrayList<>();
        for (String name : batch.get(0).keySet()) {
            Column column = table.column(name);
            List<@Nullable String> texts = new ArrayList<>(batch.size());
            batch.forEach(row -> texts.add(SqlText.of(row.get(name), column, json)));
            columns.add(column);

            arrays.add(texts);
            if (Secrets.isSecretName(column.name())) {
                texts.stream().filter(Objects::nonNull).forEach(secrets::add);
            }
        }
        try {
            return session.query(
                    result -> read(result, inserted.size()),
                    sql(columns),
                    columns.isEmpty() ? new Object[] {batch.size()} : arrays.toArray());
        } catch (SqlFailure e) {
            throw new InsertFailure(table, e, secrets);
        }
    }

    private String returning() {
        // Grants on single columns do not cover the system's. No row has the place (0,0).
        String place = table.access().readable() ? "tableoid, ctid" : table.oid() + ", '(0,0)'";
        // The driver cannot read money that has a thousands mark.
        Stream<String> values = table.columns().stream()
                .map(column -> column.sql()
                        + switch (column.type()) {
                            case "money" -> "::numeric::float8";
                            case "money[]" -> "::numeric[]::float8[]";
                            default -> "";
                        });
        // The ledger has times in UTC.
        List<String> signs = recognisedBy.stream()
                .map(column -> column.type().equals("timestamp with time zone")
                        ? "(" + column.sql() + " AT TIME ZONE 'UTC')::text || '+00'"
                        : RowText.spelled(column, column.sql()))
                .toList();
        return Stream.concat(values, Stream.of(place, "txid_current()", RowText.of(signs)))
                .collect(joining(", ", " RETURNING ", ""));
    }

    private String sql(List<Column> columns) {
        if (columns.isEmpty()) {
            return "INSERT INTO " + table.sql() + " SELECT FROM generate_series(1, ?)" + returning();
        }
        String names = columns.stream().map(Column::sql).collect(joining(", "));
        return "INSERT INTO " + table.sql() + " (" + names + ") OVERRIDING SYSTEM VALUE SELECT "
                + columns.stream()
                        .map(column -> "given." + column.sql() + "::" + column.type())
                        .collect(joining(", "))
                + " FROM unnest(" + String.join(", ", Collections.nCopies(columns.size(), "?::text[]")) + ") given("
                + names + ")" + returning();
    }

    private Row read(ResultSet result, int index) throws SQLException {
        @Nullable Object[] values = new Object[table.columns().size()];
        for (int i = 0; i < values.length; i++) {
            Class<?> time = TIMES.get(table.columns().get(i).type());
            values[i] = time == null ? plain(result.getObject(i + 1)) : result.getObject(i + 1, time);
        }
        int next = values.length + 1;
        List<String> names = recognisedBy.stream().map(Column::name).toList();
        put(
                stored,
                index,
                new Stored(
                        result.getLong(next),
                        result.getString(next + 1),
                        result.getLong(next + 2),
                        RowText.parse(names, result.getString(next + 3))));
        put(inserted, index, new Row(table, values, json));
        return inserted.get(index);
    }

    private static <T> void put(List<T> list, int index, T value) {
        if (index == list.size()) {
            list.add(value);
        } else {
            list.set(index, value);
        }
    }

    /** Nothing of the driver's own reaches the user. */
    private static @Nullable Object plain(@Nullable Object value) throws SQLException {
        if (value instanceof java.sql.Array array) {
            return plain(array.getArray());
        }
        if (value instanceof Object[] elements) {
            List<@Nullable Object> list = new ArrayList<>();
            for (Object element : elements) {
                list.add(plain(element));
            }
            return list;
        }
        if (value instanceof java.sql.Date date) {
            return date.toLocalDate();
        }
        if (value instanceof java.sql.Timestamp timestamp) {
            return timestamp.toInstant();
        }
        return value instanceof PGobject typed
                ? typed.getValue()
                : value instanceof SQLXML xml ? xml.getString() : value;
    }
}
