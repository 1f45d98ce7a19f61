package dev.greenroom.runtime.internal.attempt;

import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.FileSystemUtils;

/** Counts the attempts of a run, and keeps any two of them, or any two tests, from sharing a folder. */
public final class TestFolders {

    private final Map<String, Integer> attempts = new ConcurrentHashMap<>();
    private final Map<Path, String> claimed = new HashMap<>();
    private final Map<Path, Class<?>> keepers = new ConcurrentHashMap<>();

    public int nextAttempt(TestIdentity test) {
        return attempts.merge(test.project() + " " + test.identity(), 1, Integer::sum);
    }

    /** Creates an attempt's evidence folder, such as {@code CheckoutIT/placesAnOrder/attempt-1}. */
    public synchronized Path createForEvidence(Path root, TestIdentity test, int attempt) {

        Path folder =
                root.resolve(test.folder() + (test.project().isEmpty() ? "" : "." + FileNames.of(test.project())));
        if (!claimed.getOrDefault(folder, test.identity()).equals(test.identity())) {
            // An overload, or a class of the same name in another package.
            folder = folder.resolveSibling(folder.getFileName() + "-"
                    + Integer.toHexString(test.identity().hashCode()));
        }
        try {
            if (claimed.put(folder, test.identity()) == null) {
                FileSystemUtils.deleteRecursively(folder); // an earlier run's attempts
            }
            Path own = folder.resolve("attempt-" + attempt);
            Files.createDirectories(own);
            return own;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create the evidence folder " + folder, e);
        }
    }

    /**
     * The relative folder for a test's committed files, such as baselines. Classes with the same name must not share
     * it.
     */
    public Path forKeptFiles(TestIdentity test) {
        Class<?> first = keepers.computeIfAbsent(test.folder(), any -> test.testClass());
        if (first != test.testClass()) {
            throw LabelledMessage.of("Two tests would store their baselines or HAR files in " + test.folder())
                    .line("One", first.getName())
                    .line("Other", test.testClass().getName())
                    .action("rename one of the classes or methods")
                    .asIllegalState();
        }
        return test.folder();
    }
}
