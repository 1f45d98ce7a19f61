package dev.greenroom.database.internal.embedded;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;

import dev.greenroom.support.internal.Directories;
import io.zonky.test.db.postgres.util.ArchUtils;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.UUID;
import org.slf4j.LoggerFactory;
import org.springframework.util.FileSystemUtils;

/** A copy of what {@code initdb} made, which is quicker to copy than to make again. One is kept for each set of binaries. */
final class InitdbTemplate {

    private final Path folder;

    private InitdbTemplate(Path folder) {
        this.folder = folder;
    }

    /** Named for the jars of the binaries, whose paths hold their version. */
    static InitdbTemplate forBinaries() throws IOException {
        String system = System.getProperty("os.name")
                .toLowerCase(Locale.ROOT)
                .replaceFirst("mac.*", "darwin")
                .replaceFirst("windows.*", "windows");
        String machine = ArchUtils.normalize(System.getProperty("os.arch"));
        StringBuilder jars = new StringBuilder(system + machine);
        for (String name : List.of(machine, machine + "-alpine_linux", "x86_64")) {
            Collections.list(InitdbTemplate.class
                            .getClassLoader()
                            .getResources("postgres-" + system + "-" + name + ".txz"))
                    .forEach(jars::append);
        }
        return new InitdbTemplate(Directories.home()
                .resolve("initdb")
                .resolve(UUID.nameUUIDFromBytes(jars.toString().getBytes(UTF_8)).toString()));
    }

    /** Says whether there was one. */
    boolean copyTo(Path data) throws IOException {
        if (!Files.isDirectory(folder)) {
            return false;
        }
        FileSystemUtils.copyRecursively(folder, Directories.createPrivate(data)); // PostgreSQL insists on that
        return true;
    }

    /** Takes a server's folder before its first start. The rename means that a template that exists is complete. */
    void keep(Path data) {
        try {
            Path partial = data.resolveSibling("template");
            FileSystemUtils.copyRecursively(data, partial);
            Directories.createPrivate(requireNonNull(folder.getParent()));
            Files.move(partial, folder, StandardCopyOption.ATOMIC_MOVE);
        } catch (IOException anotherRunWasFirst) {
            LoggerFactory.getLogger(InitdbTemplate.class).debug("Kept no template", anotherRunWasFirst);
        }
    }

    /** For one from which a server did not start. */
    void discard(Path data) throws IOException {
        if (Files.isDirectory(folder)) {
            FileSystemUtils.deleteRecursively(
                    Files.move(folder, data.resolveSibling("damaged"), StandardCopyOption.ATOMIC_MOVE));
        }
    }
}
