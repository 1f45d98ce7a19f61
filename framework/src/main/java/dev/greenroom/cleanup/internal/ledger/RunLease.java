package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.DaemonThreads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Shows other runs that this one lives, and tells whether they do. A live run holds an advisory lock. Since a dropped connection
 * also frees that, a run counts as dead only if its process is gone too, or its heartbeat has stopped.
 */
public final class RunLease implements AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(RunLease.class);
    /** The transaction and the time of a run's last heartbeat, which for a run that {@code ended} properly is its end. */
    public record Beat(long transaction, long millis, boolean ended) {}

    /**
     * The server waits first and writes afterwards, and does not notice meanwhile that its client has gone. So the last heartbeat of a
     * killed run comes just after its death, and all that the run wrote has a lower transaction id.
     */
    private static final String BEAT = "UPDATE %s SET heartbeat = clock_timestamp()"
            + " WHERE id = ? AND isfinite(heartbeat) AND (SELECT pg_sleep(0.5)) IS NOT NULL; COMMIT";

    private static final Duration RECONNECT_PAUSE = Duration.ofSeconds(1);
    private static final Duration SILENCE = Duration.ofSeconds(60);
    private static final Supplier<String> HOST = SingletonSupplier.of(RunLease::host);

    private final Database database;
    private final String run;
    private final String table;

    private boolean held;
    private volatile boolean closed;
    private @Nullable SqlSession locked;

    /** {@code table} lists the runs. */
    public RunLease(Database database, RunTag run, String table) {
        this.database = database;
        this.run = run.text();
        this.table = table;
    }

    /** Names the space in which process ids mean something. Containers may share a host name and yet not that. */
    private static String host() {
        try {
            return Files.readString(Path.of("/proc/sys/kernel/random/boot_id")).strip() + " "
                    + Files.readSymbolicLink(Path.of("/proc/self/ns/pid"));
        } catch (IOException notLinux) {
            return ManagementFactory.getRuntimeMXBean().getName().replaceFirst(".*@", "");
        }
    }

    synchronized void hold() {
        if (!held) {
            lock();
            held = true;
            DaemonThreads.start("heartbeat", this::keepBeating);
        }
    }

    /** Returns the session that holds the lock, or null once the lease is closed. */
    private synchronized @Nullable SqlSession lock() {
        if (locked == null && !closed) {
            SqlSession session = database.open();
            try {
                session.execute("SELECT pg_advisory_lock_shared(hashtextextended(?, 0))", run);
                session.execute(
                        "INSERT INTO " + table
                                + " VALUES (?, ?, ?, now()) ON CONFLICT (id) DO UPDATE SET heartbeat = now()",
                        run,
                        HOST.get(),
                        ProcessHandle.current().pid());
                session.commit();
            } catch (SqlFailure e) {
                session.disconnect();
                throw e;
            }
            locked = session;
        }
        return locked;
    }

    private synchronized void unlock() {
        if (locked != null) {
            locked.disconnect();
            locked = null;
        }
    }

    private void keepBeating() {
        boolean warned = false;
        while (!closed) {
            try {
                SqlSession session = lock();
                if (session != null && session.execute(BEAT.formatted(table), run) > 0) {
                    warned = false;
                    continue;
                }
            } catch (SqlFailure e) {
                if (!closed && !warned) {
                    log.warn("Cannot tell other runs that this one is alive; trying again: {}", e.getMessage());
                    warned = true;
                }
            }
            unlock();
            LockSupport.parkNanos(RECONNECT_PAUSE.toNanos());
        }
    }

    /** This run is alive until it closes its lease. */
    public boolean isAlive(String other) {
        if (other.equals(run)) {
            return !closed;
        }
        return database.inTransaction(session -> showsSignsOfLife(other, session)
                || !session.one(Boolean.class, "SELECT pg_try_advisory_xact_lock(hashtextextended(?, 0))", other));
    }

    /** Does the work if a run is dead, holding that run's lock meanwhile. Returns whether it did. */
    public boolean ifDead(String other, Consumer<Optional<Beat>> work) {
        if (other.equals(run)) {
            return false;
        }
        try (SqlSession session = database.open()) {

            if (showsSignsOfLife(other, session) || !takeLock(other, session)) {
                return false;
            }
            work.accept(session
                    .query(
                            row -> new Beat(Long.parseLong(row.getString(1)), row.getLong(2), row.getBoolean(3)),
                            "SELECT xmin, CASE WHEN isfinite(heartbeat) THEN (extract(epoch FROM heartbeat) * 1000)::bigint END, NOT isfinite(heartbeat) FROM "
                                    + table + " WHERE id = ?",
                            other)
                    .stream()
                    .findFirst());

            session.commit();
            return true;
        }
    }

    private boolean showsSignsOfLife(String other, SqlSession session) {
        return session.query(
                        row -> row.getBoolean(1)
                                && (!row.getString(2).equals(HOST.get())
                                        || ProcessHandle.of(row.getLong(3)).isPresent()),
                        "SELECT heartbeat > now() - ?::interval, host, pid FROM " + table + " WHERE id = ?",
                        SILENCE.toString(),
                        other)
                .contains(true);
    }

    /** Waits long enough for the last heartbeat of a run that has only just died. */
    private static boolean takeLock(String other, SqlSession session) {
        try {
            session.execute(
                    "SET LOCAL lock_timeout = '2s'; SELECT pg_advisory_xact_lock(hashtextextended(?, 0))", other);
            return true;
        } catch (SqlFailure e) {
            if (e.isLockTimeout()) {
                return false;
            }
            throw e;
        }
    }

    @Override
    public synchronized void close() {
        closed = true;
        if (!held) {
            return;
        }
        try (SqlSession session = database.open()) {

            if (locked != null) {
                // The heartbeat would keep its locks for the rest of its wait.
                locked.cancel();
                locked.disconnect();
                locked = null;
            }
            session.execute("UPDATE " + table + " SET heartbeat = '-infinity' WHERE id = ?", run);

            session.commit();
        } catch (SqlFailure e) {
            log.warn("Cannot mark this run as ended; the next will see that it has: {}", e.getMessage());
        } finally {
            unlock();
        }
    }
}
