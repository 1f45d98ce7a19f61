package dev.greenroom.junit.internal.platform;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestAttachments;
import dev.greenroom.support.internal.FileNames;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.MediaType;
import org.junit.platform.commons.JUnitException;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.support.descriptor.ClassSource;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.springframework.http.MediaTypeFactory;

/** Passes a finished test from the extension that ran it to the listener that receives its result. */
public final class FinishedTests {

    private final Map<String, AtomicReference<@Nullable RunningTest>> awaited = new ConcurrentHashMap<>();

    private FinishedTests() {}

    static FinishedTests of(Run run) {
        return run.state().shared(FinishedTests.class, FinishedTests::new);
    }

    public static Optional<Class<?>> classOf(Optional<TestSource> source) {
        try {
            return source.map(found -> found instanceof MethodSource method
                    ? method.getJavaClass()
                    : found instanceof ClassSource type ? type.getJavaClass() : null);
        } catch (RuntimeException notAJavaClass) {
            return Optional.empty(); // other engines put what they like there
        }
    }

    void await(String id) {
        awaited.put(id, new AtomicReference<>());
    }

    @Nullable
    RunningTest take(String id) {
        AtomicReference<@Nullable RunningTest> slot = awaited.remove(id);
        return slot == null ? null : slot.get();
    }

    void pass(RunningTest test, ExtensionContext context) {
        Optional.ofNullable(awaited.get(context.getUniqueId())).ifPresent(slot -> slot.set(test));
    }

    /** Also publishes its evidence through JUnit, for IDEs and other reporters. */
    @SuppressWarnings("removal") // the one MediaType that JUnit 5 and 6 both have
    void handOver(RunningTest test, ExtensionContext context) {
        pass(test, context);
        for (Path file : test.evidenceFiles()) {
            if (file.endsWith(TestAttachments.TIMELINE)) {
                continue; // only the report can show it
            }
            String name = (test.project().isEmpty() ? "" : FileNames.of(test.project()) + "-") + "attempt-"
                    + test.attempt() + "-" + file.getFileName();
            MediaType type = MediaTypeFactory.getMediaType(name)
                    .map(found -> MediaType.parse(found.toString()))
                    .orElse(MediaType.APPLICATION_OCTET_STREAM);
            try {
                context.publishFile(name, type, published -> link(published, file));
            } catch (JUnitException | InvalidPathException noFolder) {
                // JUnit names its folder after the test's whole signature, which a file system may refuse.
                context.publishReportEntry(name, file.toAbsolutePath().toString());
            }
        }
    }

    private static void link(Path published, Path file) throws IOException {
        Files.deleteIfExists(published);
        try {
            Files.createLink(published, file);
        } catch (IOException | UnsupportedOperationException anotherFileSystem) {
            Files.copy(file, published);
        }
    }
}
