package dev.greenroom.cleanup.internal.journal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The journal as a file for each run, for when no database can hold it. The run locks a second file for as long as it
 * lives: the system drops a process's lock when it closes any handle of the file, so the journal itself cannot be it.
 */
final class FileJournal implements Journal {

    private static final String SUFFIX = ".jsonl";
    private static final Object SWEEPING = new Object();

    private final Path folder;
    private final String run;
    private @Nullable FileChannel lock;
    private @Nullable FileHeartbeat heartbeat;

    FileJournal(Path folder, RunTag run) {
        this.folder = folder;
        this.run = run.text();
    }

    @Override
    public boolean isTransactional() {
        return false;
    }

    @Override
    public synchronized void record(JournalEntry entry, @Nullable SqlSession transaction) {
        try {
            if (lock == null) {
                Directories.createPrivate(folder);
                lock = openLock(run);
                lock.lock();
            }
            fileOf(entry.run()).put(entry.forJournal());
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot write the cleanup journal in " + folder)
                    .line("Cause", e)
                    .action("set GREENROOM_HOME to a folder that you can write to")
                    .asIllegalState(e);
        }
    }

    /** The run's file must exist already. */
    @Override
    public synchronized void beatIn(Database database) {
        if (heartbeat == null) {
            heartbeat = new FileHeartbeat(fileOf(run));
        }
        heartbeat.startIn(database);
    }

    @Override
    public synchronized void forget(JournalEntry entry, @Nullable SqlSession transaction) {
        try {
            fileOf(entry.run()).forget(entry);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Override
    public List<JournalEntry> seededIn(String family, SqlSession transaction) {
        return runs().stream()
                .flatMap(other -> fileOf(other).read().entries().stream())
                .filter(entry -> entry.rows() != null
                        && entry.rows().kind() == RowClaim.Kind.SEEDED
                        && entry.rows().family().equals(family))
                .toList();
    }

    @Override
    public boolean isAlive(String other) {
        return runs().contains(other) && !ifDead(other, () -> {});
    }

    @Override
    public void eachDeadRun(Consumer<DeadRun> sweep) {
        runs().forEach(other -> ifDead(other, () -> sweep.accept(fileOf(other).read())));
    }

    private boolean ifDead(String other, Runnable work) {
        synchronized (SWEEPING) {
            if (other.equals(run)) {
                return false;
            }
            try (FileChannel channel = openLock(other)) {
                if (channel.tryLock() == null) {
                    return false;
                }
                work.run();
                deleteIfEmpty(other);
                return true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    private List<String> runs() {
        String[] names = folder.toFile().list();
        if (names == null && Files.isDirectory(folder)) {
            throw LabelledMessage.of("Cannot read the cleanup journal in " + folder)
                    .action("correct its permissions, or set GREENROOM_HOME to a folder of your own")
                    .asIllegalState();
        }
        return Stream.of(requireNonNullElse(names, new String[0]))
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    private JournalFile fileOf(String tag) {
        return new JournalFile(folder.resolve(tag + SUFFIX));
    }

    private FileChannel openLock(String tag) throws IOException {
        return FileChannel.open(folder.resolve(tag + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private void deleteIfEmpty(String tag) throws IOException {
        DeadRun content = fileOf(tag).read();
        if (content.entries().isEmpty() && content.problem() == null) {
            Files.deleteIfExists(fileOf(tag).path());
            Files.deleteIfExists(folder.resolve(tag + ".lock"));
        }
    }

    @Override
    public synchronized void close() {
        if (heartbeat != null) {
            heartbeat.close();
        }
        try (FileChannel held = lock) {
            if (held != null) {
                deleteIfEmpty(run);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
