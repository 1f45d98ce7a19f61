package dev.greenroom.report.internal;

import dev.greenroom.runtime.internal.Run;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Objects;
import java.util.Set;
import java.util.UUID;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * The tests whose latest result was a failure, each in a file of its own, so that forks need no lock. The results cannot
 * tell: Surefire's run has replaced them before Failsafe's asks, and they leave out tests that do not use Greenroom.
 */
public final class FailedTests {

    private static final Logger log = LoggerFactory.getLogger(FailedTests.class);

    private FailedTests() {}

    private static Path folderOf(Run run) {
        return ResultRecorder.folderOf(run).resolve("failed-tests");
    }

    public static Set<String> read(Run run) {
        Set<String> names = new HashSet<>();
        for (File file : Objects.requireNonNullElse(folderOf(run).toFile().listFiles(), new File[0])) {
            try {
                names.add(Files.readString(file.toPath()));
            } catch (IOException passedInAnotherFork) {
                log.debug("Cannot read {}", file, passedInAnotherFork);
            }
        }
        return names;
    }

    public static void record(Run run, String name, boolean failed) {
        Path file = folderOf(run)
                .resolve(UUID.nameUUIDFromBytes(name.getBytes(StandardCharsets.UTF_8))
                        .toString());
        try {
            if (failed) {
                Files.createDirectories(folderOf(run));
                Files.writeString(file, name);
            } else {
                Files.deleteIfExists(file);
            }
        } catch (IOException e) {
            log.warn("Cannot note the result of {} for greenroom.last-failed: {}", name, e.toString());
        }
    }
}
