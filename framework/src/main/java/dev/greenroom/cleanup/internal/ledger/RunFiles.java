package dev.greenroom.cleanup.internal.ledger;

import static java.util.Objects.requireNonNullElse;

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
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/**
 * A folder with a file for each run. The run locks a second file for as long as it lives: the system drops a process's lock when it
 * closes any handle of the file, so the first cannot be it.
 */
public record RunFiles(Path folder) {

    private static final String SUFFIX = ".jsonl";

    /** Newest first. */
    public List<String> runs() {
        String[] names = folder.toFile().list();
        if (names == null && Files.isDirectory(folder)) {
            throw LabelledMessage.of("Cannot read the cleanup ledger in " + folder)
                    .action("correct its permissions, or set GREENROOM_HOME to a folder of your own")
                    .asIllegalState();
        }
        return Stream.of(requireNonNullElse(names, new String[0]))
                .filter(name -> name.endsWith(SUFFIX))
                .map(name -> name.substring(0, name.length() - SUFFIX.length()))
                .sorted(Comparator.reverseOrder())
                .toList();
    }

    public LedgerFile fileOf(String run) {
        return new LedgerFile(folder.resolve(run + SUFFIX));
    }

    /** The run is alive until the result is closed. */
    FileChannel lock(String run) {
        try {
            Directories.createPrivate(folder);
            FileChannel lock = openLock(run);
            lock.lock();
            return lock;
        } catch (IOException e) {
            throw LedgerFile.unwritable(fileOf(run).path(), e);
        }
    }

    private FileChannel openLock(String run) throws IOException {
        return FileChannel.open(folder.resolve(run + ".lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    /** Does the work if another run is dead, and deletes its files if that returns true. Returns whether it was dead. */
    public boolean ifDead(String run, BooleanSupplier work) {
        synchronized (RunFiles.class) {
            try (FileChannel channel = openLock(run)) {
                if (channel.tryLock() == null) {
                    return false;
                }
                if (work.getAsBoolean()) {
                    delete(run);
                }
                return true;
            } catch (IOException e) {
                throw new UncheckedIOException(e);
            }
        }
    }

    public boolean isAlive(String run) {
        return runs().contains(run) && !ifDead(run, () -> false);
    }

    void delete(String run) {
        try {
            Files.deleteIfExists(fileOf(run).path());
            Files.deleteIfExists(folder.resolve(run + ".lock"));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
