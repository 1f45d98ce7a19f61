package dev.greenroom.database.internal.embedded;

import dev.greenroom.support.internal.Directories;
import java.io.Closeable;
import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.concurrent.TimeUnit;
import org.springframework.util.FileSystemUtils;

/**
 * The folder of one embedded server, locked by the JVM that uses it. PostgreSQL outlives a killed JVM, but the lock
 * does not: that is how the next run knows which servers to stop.
 */
final class ServerFolder implements Closeable {

    private final Path folder;
    private final FileChannel lock;

    private ServerFolder(Path folder, FileChannel lock) {
        this.folder = folder;
        this.lock = lock;
    }

    static ServerFolder create() throws IOException {
        Path parent = Directories.createPrivate(Directories.home().resolve("postgres"));
        try (FileChannel guard = open(parent);
                FileLock ignored = guard.lock();
                DirectoryStream<Path> others = Files.newDirectoryStream(parent, Files::isDirectory)) {
            for (Path other : others) {
                reapIfAbandoned(other);
            }
            Path folder = Files.createTempDirectory(parent, "server-");
            FileChannel lock = open(folder);
            lock.lock();
            return new ServerFolder(folder, lock);
        }
    }

    private static FileChannel open(Path folder) throws IOException {
        return FileChannel.open(folder.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
    }

    private static void reapIfAbandoned(Path folder) throws IOException {
        try (FileChannel lock = open(folder)) {
            if (lock.tryLock() == null) {
                return;
            }
        } catch (OverlappingFileLockException | NoSuchFileException | AccessDeniedException oursOrJustClosed) {
            return; // Windows denies access to a file that is being deleted
        }
        ProcessHandle.allProcesses()
                .filter(process -> Postmaster.serves(folder.resolve("data"), process.pid(), process.info()))
                .forEach(server -> {
                    server.destroy();
                    server.onExit()
                            .completeOnTimeout(server, 5, TimeUnit.SECONDS)
                            .join();
                    server.destroyForcibly();
                });
        FileSystemUtils.deleteRecursively(folder.toFile());
    }

    Path data() {
        return folder.resolve("data");
    }

    Path log() {
        return folder.resolve("postgres.log");
    }

    @Override
    public void close() throws IOException {
        try (lock) {
            FileSystemUtils.deleteRecursively(folder.toFile());
        }
        // On Windows, the open lock file has kept the folder.
        FileSystemUtils.deleteRecursively(folder.toFile());
    }
}
