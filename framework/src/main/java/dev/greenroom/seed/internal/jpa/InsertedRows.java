package dev.greenroom.seed.internal.jpa;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.journal.DatabaseJournal;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * The rows that a transaction of the application inserts. PostgreSQL is asked and not the mapping, so they include those of join
 * tables, element collections, entity listeners and triggers.
 */
final class InsertedRows {

    private record Writes(long inserted, long updated, long deleted) {

        Writes plus(Writes other, int sign) {
            return new Writes(
                    inserted + sign * other.inserted, updated + sign * other.updated, deleted + sign * other.deleted);
        }
    }

    private record Found(String place, List<String> key) {}

    /** A reading may include the connection's earlier transactions, so only the difference of two means anything. */
    private static final String WRITES = """
            SELECT oid, pg_stat_get_xact_tuples_inserted(oid), pg_stat_get_xact_tuples_updated(oid), pg_stat_get_xact_tuples_deleted(oid)
            FROM pg_class WHERE oid >= 16384 AND relkind = 'r' AND relpersistence <> 't' AND relnamespace::regnamespace::text <> ?
            """;

    /** A row that is visible although its transaction is still running is this transaction's, or one of its savepoints'. */
    private static final String IS_OWN =
            "CASE WHEN age(t.xmin) BETWEEN -1000000 AND 0 THEN txid_status(txid_current() - age(t.xmin)) = 'in progress' END";

    /** How many rows other tests may have added since, before the whole table has to be read. */
    private static final int NEWEST = 1_000;

    private final SqlSession application;
    private final Database database;
    private final String entity;
    private final long transaction;
    private final boolean sameUser;
    private final Map<Long, Writes> before;

    private InsertedRows(
            SqlSession application,
            Database database,
            String entity,
            long transaction,
            boolean sameUser,
            Map<Long, Writes> before) {
        this.application = application;
        this.database = database;
        this.entity = entity;
        this.transaction = transaction;
        this.sameUser = sameUser;
        this.before = before;
    }

    /** Must come before the transaction's first write. */
    static InsertedRows watch(SqlSession application, Database database, String entity) {
        long transaction = application.one(Long.class, "SELECT txid_current()");
        String user = application.one(String.class, "SELECT current_user::text");
        String place = "SELECT concat(current_database(), ' ', extract(epoch FROM pg_postmaster_start_time()))";
        return database.inTransaction(own -> {
            if (!own.one(String.class, place).equals(application.one(String.class, place))) {
                throw refusal(
                                entity,
                                "the application stores it in another database than " + database
                                        + ", where cleanup would not find it")
                        .action("leave greenroom.database.url unset, or override the factory's persist")
                        .asIllegalState();
            }
            if (!application.one(Boolean.class, "SELECT current_setting('track_counts')::boolean")) {
                throw refusal(entity, "the server does not count writes")
                        .action("set PostgreSQL's track_counts to on, which is its default")
                        .asIllegalState();
            }
            return new InsertedRows(
                    application,
                    database,
                    entity,
                    transaction,
                    own.one(String.class, "SELECT current_user::text").equals(user),
                    writes(application));
        });
    }

    private static Map<Long, Writes> writes(SqlSession session) {
        return session
                .query(
                        row -> Map.entry(row.getLong(1), new Writes(row.getLong(2), row.getLong(3), row.getLong(4))),
                        WRITES,
                        DatabaseJournal.SCHEMA)
                .stream()
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    /** Must come just before the commit. It throws, and so rolls back, if it cannot tell which rows are new. */
    void journal(SeededData seededData) {
        application.execute("SET CONSTRAINTS ALL IMMEDIATE"); // deferred triggers write too
        SchemaReader schema = new SchemaReader(application);
        Map<Table, Writes> written = new LinkedHashMap<>();
        writes(application).forEach((relation, total) -> {
            Writes own = total.plus(before.getOrDefault(relation, new Writes(0, 0, 0)), -1);
            if (own.inserted() > 0) {
                written.merge(schema.wholeTable(relation), own, (sum, more) -> sum.plus(more, 1));
            }
        });
        List<RowClaim> claims = new ArrayList<>();
        for (Table table : parentsFirst(written.keySet(), schema)) {
            List<Found> rows = find(table, requireNonNull(written.get(table)));
            if (!rows.isEmpty()) {
                // The application may have chosen the keys itself.
                claims.add(seededData
                        .claim(table, RowClaim.Kind.SEEDED, table.key(), List.of())
                        .inserted(
                                keysOf(table, rows),
                                rows.stream().map(Found::place).toList(),
                                transaction,
                                true));
            }
        }
        // Another user may have no rights on the journal. Its entries are then committed first, which is as safe.
        claims.forEach(claim -> seededData.add(claim, sameUser ? application : null));
    }

    /** Cleanup goes through them backwards. */
    private static List<Table> parentsFirst(Set<Table> tables, SchemaReader schema) {
        List<Table> left = new ArrayList<>(tables);
        List<Table> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Table next = left.stream()
                    .filter(child -> left.stream()
                            .noneMatch(parent -> !parent.equals(child)
                                    && schema.referringTo(parent.oid()).stream()
                                            .anyMatch(key -> child.relations().contains(key.child()))))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    private List<Found> find(Table table, Writes writes) {
        if (!table.access().readable()) {
            throw refusal(entity, "storing it inserts into " + table + ", which this user cannot read")
                    .action("grant SELECT and DELETE on that table")
                    .asIllegalState();
        }
        List<Found> rows = List.of();
        if (writes.updated() == 0
                && table.serialColumn()
                        .filter(column -> table.key().indexOf(column.name()) == 0)
                        .isPresent()) {
            rows = own(
                    table,
                    " ORDER BY " + Table.quote(table.key().get(0)) + " DESC LIMIT " + (writes.inserted() + NEWEST));
        }
        if (rows.size() != writes.inserted()) {
            rows = own(table, "");
        }
        if (writes.updated() > 0 && !table.key().isEmpty()) {
            rows = withoutOlderRows(table, rows);
        }
        // More rows than inserts means that an older row was updated, and has no key or another key now.
        if (writes.updated() > 0 && rows.size() > writes.inserted() - writes.deleted()) {
            throw refusal(
                            entity,
                            "storing it both inserts and updates rows of " + table
                                    + ", and the new ones cannot be told from the others")
                    .action("give that table a primary key that is never updated")
                    .asIllegalState();
        }
        return rows;
    }

    private List<Found> own(Table table, String limit) {
        String key = table.key().stream()
                .map(column -> Table.quote(column) + "::text")
                .collect(joining(", ", "ARRAY[", "]::text[]"));
        return application.query(
                row -> new Found(row.getString(1), SqlSession.texts(row, 2)),
                "SELECT t.place, t.key FROM (SELECT xmin, concat(tableoid, ':', ctid) AS place, " + key
                        + " AS key FROM " + source(table) + limit + ") t WHERE " + IS_OWN);
    }

    /** Until the commit, another connection sees only the rows that existed before. */
    private List<Found> withoutOlderRows(Table table, List<Found> rows) {
        String sql = "SELECT EXISTS (SELECT FROM " + source(table) + " WHERE "
                + table.key().stream()
                        .map(table::column)
                        .map(column -> column.sql() + " = ?::text::" + column.type())
                        .collect(joining(" AND "))
                + ")";
        return database.inTransaction(other -> rows.stream()
                .filter(row -> !other.one(Boolean.class, sql, row.key().toArray()))
                .toList());
    }

    private static String source(Table table) {
        return (table.partitioned() ? "" : "ONLY ") + table.sql();
    }

    private static List<List<String>> keysOf(Table table, List<Found> rows) {
        return IntStream.range(0, table.key().size())
                .mapToObj(i -> rows.stream().map(row -> row.key().get(i)).toList())
                .toList();
    }

    private static LabelledMessage refusal(String entity, String cause) {
        return LabelledMessage.of("Cannot seed " + entity + ", so nothing was inserted")
                .line("Cause", cause);
    }
}
