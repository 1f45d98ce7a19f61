package dev.greenroom.cleanup.internal.journal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.support.internal.DaemonThreads;
import java.io.IOException;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.slf4j.LoggerFactory;

/** Notes in a journal file how far a database's transaction ids had got while the run was alive. */
final class FileHeartbeat implements AutoCloseable {

    /** The time is noted this often even if the database is idle, for servers that keep commit times. */
    private static final long IDLE_MILLIS = 10_000;

    private final JournalFile file;
    private final ScheduledExecutorService timer = DaemonThreads.scheduler("heartbeat");
    private final Map<Database, LastSeen> noted = new HashMap<>();

    FileHeartbeat(JournalFile file) {
        this.file = file;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a beat handles its own failures
    synchronized void startIn(Database database) {
        if (!noted.containsKey(database)) {
            noted.put(database, new LastSeen("", 0, 0, false));
            beat(database);
            timer.scheduleWithFixedDelay(() -> beat(database), 500, 500, TimeUnit.MILLISECONDS);
        }
    }

    private synchronized void beat(Database database) {
        if (timer.isShutdown()) {
            return;
        }
        try {
            String identity = database.identity();
            LastSeen now = database.inTransaction(session -> session.query(
                            row -> new LastSeen(identity, row.getLong(1), row.getLong(2), false),
                            "SELECT txid_snapshot_xmax(txid_current_snapshot()), (extract(epoch FROM now()) * 1000)::bigint")
                    .get(0));
            LastSeen last = requireNonNull(noted.get(database));
            if (now.transaction() != last.transaction() || now.millis() - last.millis() >= IDLE_MILLIS) {
                file.beat(now);
                noted.put(database, now);
            }
        } catch (SqlFailure | IOException e) {
            // With an older heartbeat, a sweep only leaves more.
            LoggerFactory.getLogger(FileHeartbeat.class).debug("Missed a heartbeat", e);
        }
    }

    @Override
    public synchronized void close() {
        timer.shutdown();
    }
}
