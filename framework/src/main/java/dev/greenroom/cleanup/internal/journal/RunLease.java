package dev.greenroom.cleanup.internal.journal;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.DaemonThreads;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.function.SingletonSupplier;

/**
 * Shows other runs that this one lives, and tells whether they do. A live run holds an advisory lock. Since a dropped
 * connection also frees that, a run counts as dead only if its process is gone too, or its heartbeat has stopped.
 */
final class RunLease implements AutoCloseable {

    private static final Logger log = LoggerFactory.getLogger(RunLease.class);
    private static final Duration BEAT = Duration.ofSeconds(10);
    private static final Duration SILENCE = Duration.ofSeconds(60);
    private static final String FORGET =
            "DELETE FROM greenroom_journal.run r WHERE id = ? AND NOT EXISTS (SELECT FROM greenroom_journal.entry WHERE run = r.id)";
    private static final Supplier<String> HOST = SingletonSupplier.of(RunLease::host);

    private final Database database;
    private final String run;
    private @Nullable ScheduledExecutorService heart;
    private @Nullable SqlSession locked;

    RunLease(Database database, RunTag run) {
        this.database = database;
        this.run = run.text();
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

    @SuppressWarnings("FutureReturnValueIgnored") // the beat handles its own failures
    synchronized void hold() {
        if (heart == null) {
            beat();
            heart = DaemonThreads.scheduler("heartbeat");
            heart.scheduleWithFixedDelay(this::keepBeating, BEAT.toSeconds(), BEAT.toSeconds(), TimeUnit.SECONDS);
        }
    }

    private synchronized void keepBeating() {
        try {
            if (heart != null) {
                beat();
            }
        } catch (SqlFailure e) {
            log.warn("Cannot tell other runs that this one is alive; trying again: {}", e.getMessage());
        }
    }

    private void beat() {
        boolean fresh = locked == null;
        SqlSession session = locked == null ? database.open() : locked;
        locked = session;
        try {
            if (fresh) {
                session.execute("SELECT pg_advisory_lock_shared(hashtextextended(?, 0))", run);
            }
            session.execute(
                    "INSERT INTO greenroom_journal.run VALUES (?, ?, ?, now()) ON CONFLICT (id) DO UPDATE SET heartbeat = now()",
                    run,
                    HOST.get(),
                    ProcessHandle.current().pid());
            session.commit();
        } catch (SqlFailure e) {
            locked = null;
            session.disconnect();
            throw e;
        }
    }

    /** Does the work if a run is dead, holding that run's lock meanwhile. Says whether it did. */
    boolean ifDead(String other, Runnable work) {
        return !other.equals(run)
                && database.inTransaction(session -> {
                    boolean dead = session.one(
                                    Boolean.class, "SELECT pg_try_advisory_xact_lock(hashtextextended(?, 0))", other)
                            && !session.query(
                                            row -> row.getBoolean(1)
                                                    && (!row.getString(2).equals(HOST.get())
                                                            || ProcessHandle.of(row.getLong(3))
                                                                    .isPresent()),
                                            "SELECT heartbeat > now() - ?::interval, host, pid FROM greenroom_journal.run WHERE id = ?",
                                            SILENCE.toString(),
                                            other)
                                    .contains(true);
                    if (dead) {
                        work.run();
                        session.execute(FORGET, other);
                    }
                    return dead;
                });
    }

    @Override
    public synchronized void close() {
        if (heart == null) {
            return;
        }
        heart.shutdown();
        heart = null;
        try (SqlSession session = database.open()) {
            session.execute("UPDATE greenroom_journal.run SET heartbeat = '-infinity' WHERE id = ?", run);
            session.execute(FORGET, run);
            session.commit();
        } catch (SqlFailure e) {
            log.warn("Cannot mark this run as ended; the next will see that it has: {}", e.getMessage());
        } finally {
            if (locked != null) {
                locked.disconnect();
            }
        }
    }
}
