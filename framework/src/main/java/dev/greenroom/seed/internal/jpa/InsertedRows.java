package dev.greenroom.seed.internal.jpa;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.undo.WriteCounts;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Catalog;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * The rows that a transaction of the application inserts. PostgreSQL is asked and not the mapping, so they include those of join
 * tables, element collections, entity listeners and triggers.
 */
final class InsertedRows {

    private record Found(StoredRow.Place place, List<String> key) {}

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
    private final WriteCounts before;

    private InsertedRows(
            SqlSession application,
            Database database,
            String entity,
            long transaction,
            boolean sameUser,
            WriteCounts before) {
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
        return database.inTransaction(own -> {
            if (!database.isReachedBy(application)) {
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
                    WriteCounts.readAll(application));
        });
    }

    /** Must come just before the commit. It throws, and so rolls back, if it cannot tell which rows are new. */
    void addTo(SeededData seededData, Mark mark) {
        application.execute("SET CONSTRAINTS ALL IMMEDIATE"); // deferred triggers write too
        WriteCounts written = WriteCounts.readAll(application).minus(before);
        // The rest of the transaction is the application's, so it must get its own settings back.
        application.execute("SAVEPOINT greenroom");
        Rows rows = Rows.in(application, Catalog.empty());
        Map<Table, WriteCounts.Count> byTable = new LinkedHashMap<>();
        written.byRelation().forEach((relation, count) -> {
            if (count.inserted() > 0) {
                byTable.merge(rows.schema().wholeTable(relation), count, (sum, more) -> sum.plus(more, 1));
            }
        });
        List<Change> inserts = new ArrayList<>();
        byTable.forEach((table, writes) -> rows.at(
                        find(table, writes).stream().map(Found::place).toList())
                .forEach(row -> inserts.add(Change.witnessed(mark, transaction, row))));
        application.execute("ROLLBACK TO SAVEPOINT greenroom");
        if (sameUser) {
            seededData.add(inserts, application);
            return;
        }
        // Another user may have no rights on the ledger. Its entries are then committed first, which is as safe.
        try (SqlSession own = database.open()) {
            seededData.add(inserts, own);
            own.commit();
        }
    }

    private List<Found> find(Table table, WriteCounts.Count writes) {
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
                row -> new Found(new StoredRow.Place(row.getLong(1), row.getString(2)), SqlSession.texts(row, 3)),
                "SELECT t.relation, t.place, t.key FROM (SELECT xmin, tableoid AS relation, ctid AS place, " + key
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

    private static LabelledMessage refusal(String entity, String cause) {
        return LabelledMessage.of("Cannot seed " + entity + ", so nothing was inserted")
                .line("Cause", cause);
    }
}
