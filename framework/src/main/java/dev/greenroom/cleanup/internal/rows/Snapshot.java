package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import org.slf4j.LoggerFactory;

/** The database as it was before a test: a read-only REPEATABLE READ transaction that stays open until the test ends. */
public final class Snapshot implements AutoCloseable {

    /** The snapshot shows the catalog as it was, and {@code pg_relation_filenode} reads it as it is. */
    private static final String UNCHANGED_RELATIONS = """
            WITH RECURSIVE tree(oid) AS (
                SELECT ?::oid UNION SELECT inhrelid FROM pg_inherits JOIN tree ON inhparent = tree.oid)
            SELECT CASE WHEN nullif(relfilenode, 0) IS NOT DISTINCT FROM pg_relation_filenode(oid) THEN oid END
            FROM pg_class WHERE oid = ANY (ARRAY(TABLE tree))
            """;

    private final SqlSession session;
    private final long oldestRunning;
    private final Map<Long, OldRowVersions> versions = new HashMap<>();
    private boolean lost;

    private Snapshot(SqlSession session, long oldestRunning) {
        this.session = session;
        this.oldestRunning = oldestRunning;
    }

    public static Snapshot take(Database database) {
        SqlSession session = database.open();
        try {
            session.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SAVEPOINT unlocked");
            return new Snapshot(session, oldestRunning(session));
        } catch (SqlFailure e) {
            session.close();
            throw e;
        }
    }

    private static long oldestRunning(SqlSession session) {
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

    /** For use inside {@link #unlessLocked}. */
    RowFinder newFinder() {
        return new RowFinder(session);
    }

    /** Releases the table locks afterwards, so that a migration is not held up for as long as the test runs. */
    public synchronized <T> T read(Function<RowFinder, T> query) {
        try {
            return query.apply(newFinder());
        } finally {
            session.execute("ROLLBACK TO SAVEPOINT unlocked");
        }
    }

    /** For reads that are not worth a wait. One that meets a lock, or a table that has been altered since, is dropped. */
    synchronized void unlessLocked(Runnable reads) {
        try {
            session.execute("SET LOCAL lock_timeout = '50ms'");
            reads.run();
        } catch (SqlFailure e) {
            LoggerFactory.getLogger(Snapshot.class).debug("Skipped a read of the snapshot", e);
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

    /** What has become of the table's old rows. One scan serves all rows that were written before it. */
    synchronized OldRowVersions versionsIn(Table table, List<StoredRow> rows, RowFinder now, DeletedRows deleted) {
        OldRowVersions known = versions.get(table.oid());
        if (known == null || !known.covers(rows)) {
            known = OldRowVersions.trace(
                    table,
                    read(before -> before.touchedSince(table, oldestRunning)),
                    now,
                    oldestRunning,
                    oldestRunning(now.session()),
                    deleted);
            versions.put(table.oid(), known);
        }
        return known;
    }

    @Override
    public void close() {
        session.close();
    }
}
