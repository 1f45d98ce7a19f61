package dev.greenroom.cleanup.internal.ledger;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.DaemonThreads;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.Secrets;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.util.DigestUtils;

/** The ledger as a file for each run, for when no database can hold it. Each database has a folder, and so has the lack of one. */
public final class FileLedger implements Ledger {

    private final @Nullable Database database;
    private final String run;
    private final RunFiles files;
    private final RunFiles removed;
    private final MemoryEntries entries = new MemoryEntries(this::write);
    private final Map<LedgerFile, FollowedFile> followed = new ConcurrentHashMap<>();
    private @Nullable FileChannel lock;
    private @Nullable ScheduledExecutorService heartbeat;
    private long lastBeat;

    private FileLedger(@Nullable Database database, RunTag run, Path folder) {
        this.database = database;
        this.run = run.text();
        this.files = new RunFiles(folder);
        this.removed = new RunFiles(folder.resolve("removed"));
    }

    /** It touches no file until there is something to write. */
    public static FileLedger of(@Nullable Database database, RunTag run) {
        String folder = database == null
                ? "api"
                : DigestUtils.md5DigestAsHex(database.identity().getBytes(UTF_8));
        return new FileLedger(
                database, run, Directories.home().resolve("ledger").resolve(folder));
    }

    @Override
    public Entries entries() {
        return entries;
    }

    @SuppressWarnings("FutureReturnValueIgnored") // a beat handles its own failures
    private synchronized void write(MemoryEntries.Step step) {
        if (lock == null) {
            lock = files.lock(run);
            Database beatIn = database;
            if (beatIn != null) {
                heartbeat = DaemonThreads.scheduler("heartbeat");
                heartbeat.scheduleWithFixedDelay(() -> beat(beatIn), 0, 250, TimeUnit.MILLISECONDS);
            }
        }
        files.fileOf(run).append(step);
    }

    /** Notes how far the database's transactions had got while the run was alive. */
    private void beat(Database in) {
        try {
            long newest = in.inTransaction(
                    session -> session.one(Long.class, "SELECT txid_snapshot_xmax(txid_current_snapshot()) - 1"));
            synchronized (this) {
                if (newest != lastBeat && heartbeat != null) {
                    write(new MemoryEntries.Step(LedgerFile.FORMAT, null, null, null, null, new LastSeen(newest)));
                    lastBeat = newest;
                }
            }
        } catch (IllegalStateException e) {
            // With an older heartbeat, a sweep only leaves more.
            LoggerFactory.getLogger(FileLedger.class).debug("Missed a heartbeat", e);
        }
    }

    private DeadRun read(String other) {
        LedgerFile file = files.fileOf(other);
        MemoryEntries found = new MemoryEntries(file::append);
        LastSeen lastSeen = null;
        String problem = null;
        try {
            for (MemoryEntries.Step step : file.read(MemoryEntries.Step.class, LedgerFile.FORMAT)) {
                found.replay(step);
                lastSeen = step.alive() == null ? lastSeen : step.alive();
            }
        } catch (LedgerFile.Unreadable e) {
            problem = e.getMessage();
        }
        return new DeadRun("the ledger " + file.path(), other, found, found.notes(other), lastSeen, problem);
    }

    private List<String> otherRuns() {
        return files.runs().stream().filter(other -> !other.equals(run)).toList();
    }

    @Override
    public List<Change> changesTo(Collection<Long> relations, SqlSession transaction) {
        List<Change> all = new ArrayList<>(entries.changes());
        for (String other : otherRuns()) {
            all.addAll(followed.computeIfAbsent(files.fileOf(other), FollowedFile::new)
                    .changes());
        }
        all.removeIf(change -> !relations.contains(change.relation()));
        return all;
    }

    @Override
    public boolean isAlive(String other) {
        return other.equals(run) || files.isAlive(other);
    }

    @Override
    public void eachDeadRun(Consumer<DeadRun> sweep) {
        for (String other : otherRuns()) {
            files.ifDead(other, () -> {
                DeadRun dead = read(other);
                sweep.accept(dead);
                return dead.problem() == null && ((MemoryEntries) dead.entries()).isEmpty();
            });
        }
    }

    /** A secret must not reach the disk, even though its row can then be put back only without it. */
    @Override
    public void keepRemoved(List<Change> deletions, SqlSession transaction) {
        List<Change> safe = new ArrayList<>();
        for (Change deletion : deletions) {
            Map<String, @Nullable String> row = new LinkedHashMap<>(deletion.row());
            row.entrySet()
                    .removeIf(value -> value.getValue() != null
                            && (Secrets.isSecretName(value.getKey())
                                    || !Secrets.mask(value.getValue()).equals(value.getValue())));
            safe.add(new Change(
                    0,
                    deletion.mark(),
                    deletion.transaction(),
                    true,
                    "DELETE",
                    deletion.relation(),
                    0,
                    null,
                    row,
                    null));
        }
        LedgerFile file = removed.fileOf(run);
        try {
            Directories.createPrivate(removed.folder());
        } catch (IOException e) {
            throw LedgerFile.unwritable(file.path(), e);
        }
        synchronized (removed) {
            new MemoryEntries(file::append).add(safe, transaction);
        }
    }

    @Override
    public List<Change> removed() {
        return removed.runs().stream()
                .flatMap(other -> new FollowedFile(removed.fileOf(other)).changes().stream())
                .sorted(Comparator.comparingLong(Change::id))
                .toList();
    }

    @Override
    public void close() {
        boolean empty = entries.isEmpty();
        synchronized (this) {
            if (heartbeat != null) {
                heartbeat.shutdown();
                heartbeat = null;
            }
            try (FileChannel held = lock) {
                if (held != null && empty) {
                    files.delete(run);
                }
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
        long limit = Instant.now().minus(RESTORABLE).toEpochMilli();
        for (String other : removed.runs()) {
            if (removed.fileOf(other).path().toFile().lastModified() < limit
                    && !files.runs().contains(other)) {
                removed.delete(other);
            }
        }
    }
}
