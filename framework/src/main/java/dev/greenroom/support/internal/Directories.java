package dev.greenroom.support.internal;

import static java.util.Objects.requireNonNull;

import java.io.IOException;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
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

    /** The standard test source folders that exist in this module. */
    public static List<Path> testSources() {
        return Stream.of("java", "kotlin")
                .map(language -> Path.of("src/test", language).toAbsolutePath())
                .filter(Files::isDirectory)
                .toList();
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
