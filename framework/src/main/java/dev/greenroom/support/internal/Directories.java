package dev.greenroom.support.internal;

import static java.util.Objects.requireNonNull;

import java.io.File;
import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Where Greenroom keeps files. */
public final class Directories {

    private Directories() {}

    /** The per-user folder for files that outlive a build: {@code GREENROOM_HOME}, or {@code ~/.greenroom}. */
    public static Path home() {
        String configured = System.getProperty("greenroom.home", System.getenv("GREENROOM_HOME"));
        if (StringUtils.hasText(configured)) {
            return Path.of(configured).toAbsolutePath();
        }
        // A container user without an entry in /etc/passwd has the home "?".
        Path userHome = Path.of(System.getProperty("user.home").replace("?", "none"));
        Path parent = Files.isWritable(userHome) ? userHome : Path.of(System.getProperty("java.io.tmpdir"));
        return parent.resolve(".greenroom");
    }

    /** The classpath's folders, as opposed to its jars: the project's own classes and resources. */
    public static List<Path> onClassPath() {
        try {
            List<Path> folders = new ArrayList<>();
            for (URL root : Collections.list(
                    requireNonNull(ClassUtils.getDefaultClassLoader()).getResources(""))) {
                if (root.getProtocol().equals("file")) {
                    folders.add(Path.of(root.toURI()));
                }
            }
            return folders;
        } catch (IOException | URISyntaxException e) {
            throw new IllegalStateException("Cannot list the classpath", e);
        }
    }

    /** The module's standard test source folders: {@code src/test}, and then those of source sets such as {@code src/integrationTest}. */
    public static List<Path> testSources() {
        File[] sourceSets = Objects.requireNonNullElse(
                Path.of("src").toAbsolutePath().toFile().listFiles(), new File[0]);
        return Stream.of(sourceSets)
                .filter(set -> !set.getName().equals("main"))
                .sorted(Comparator.comparing((File set) -> !set.getName().equals("test"))
                        .thenComparing(File::getName))
                .flatMap(set -> Stream.of(new File(set, "java"), new File(set, "kotlin")))
                .filter(File::isDirectory)
                .map(File::toPath)
                .toList();
    }

    /** Renames atomically. Windows refuses that while a virus scanner or a viewer has a file open, so it is tried for some seconds. */
    public static void rename(Path from, Path to) throws IOException {
        for (int attempt = 1; ; attempt++) {
            try {
                Files.move(from, to, StandardCopyOption.ATOMIC_MOVE);
                return;
            } catch (AccessDeniedException inUse) {
                if (attempt == 50) {
                    throw inUse;
                }
                LockSupport.parkNanos(Duration.ofMillis(100).toNanos());
            }
        }
    }

    /** Creates a folder that only its owner can enter, if the file system supports POSIX permissions. */
    public static Path createPrivate(Path folder) throws IOException {
        if (folder.getFileSystem().supportedFileAttributeViews().contains("posix")) {
            return Files.createDirectories(
                    folder, PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rwx------")));
        }
        return Files.createDirectories(folder);
    }
}
