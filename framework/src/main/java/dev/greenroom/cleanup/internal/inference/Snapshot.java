package dev.greenroom.cleanup.internal.inference;

import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Catalog;
import dev.greenroom.database.internal.schema.Table;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;

/** The database as it was before a test: a read-only REPEATABLE READ transaction that stays open until the test ends. It locks no table. */
public final class Snapshot implements AutoCloseable {

    /** The snapshot shows the catalog as it was, and {@code pg_relation_filenode} reads it as it is. */
    private static final String UNCHANGED_RELATIONS = """
            WITH RECURSIVE tree(oid) AS (
              SELECT ?::oid UNION SELECT inhrelid FROM pg_inherits JOIN tree ON inhparent = tree.oid)
            SELECT CASE WHEN nullif(relfilenode, 0) IS NOT DISTINCT FROM pg_relation_filenode(oid) THEN oid END
            FROM pg_class WHERE oid = ANY (ARRAY(TABLE tree))
            """;

    private final SqlSession session;
    private final Rows rows;
    private final long oldestRunning;
    private boolean lost;

    private Snapshot(SqlSession session, Rows rows, long oldestRunning) {
        this.session = session;
        this.rows = rows;
        this.oldestRunning = oldestRunning;
    }

    public static Snapshot take(Database database) {
        SqlSession session = database.open();
        try {
            session.queue("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY");
            Rows rows = Rows.in(session, Catalog.empty());
            session.queue("SAVEPOINT unlocked");
            return new Snapshot(session, rows, oldestRunning(session));
        } catch (SqlFailure e) {
            session.close();
            throw e;
        }
    }

    static long oldestRunning(SqlSession session) {
        return session.one(Long.class, "SELECT txid_snapshot_xmin(txid_current_snapshot())");
    }

    /** Whatever the snapshot cannot see was written by this transaction or a later one. */
    public long oldestRunning() {
        return oldestRunning;
    }

    /** False once its connection is lost, as when the server restarts. */
    public synchronized boolean isOpen() {
        try {
            if (!lost) {
                session.execute("SELECT");
            }
        } catch (SqlFailure e) {
            if (!e.isConnectionLost()) {
                throw e;
            }
            lost = true;
        }
        return !lost;
    }

    /** Releases the table locks afterwards, so that a migration is not held up for as long as the test runs. */
    public synchronized <T> T read(Function<Rows, T> query) {
        try {
            return query.apply(rows);
        } finally {
            session.execute("ROLLBACK TO SAVEPOINT unlocked");
        }
    }

    /** Why a row that is missing from the snapshot may have existed all the same. Empty if the snapshot shows the whole table. */
    public Optional<String> blindSpot(Table table) {
        Set<Long> unchanged =
                Set.copyOf(read(before -> session.query(row -> row.getLong(1), UNCHANGED_RELATIONS, table.oid())));
        if (!unchanged.equals(table.relations())) {
            // TRUNCATE and most of ALTER TABLE make a table look empty to an earlier snapshot.
            return Optional.of(table + " was created, truncated, rewritten or given other partitions meanwhile");
        }
        return table.access().filtered()
                ? Optional.of("row-level security hides rows of " + table + " from this user")
                : Optional.empty();
    }

    @Override
    public void close() {
        session.close();
    }
}
