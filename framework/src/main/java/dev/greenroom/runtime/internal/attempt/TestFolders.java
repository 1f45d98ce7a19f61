package dev.greenroom.runtime.internal.attempt;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Locale;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.ConcurrentHashMap;
import org.springframework.util.FileSystemUtils;

/** Counts the attempts of a run, and keeps any two of them, or any two tests, from sharing a folder. */
public final class TestFolders {

    /** The folder, in the output folder, where the forks of a run note which test has which evidence folder. */
    public static final String CLAIMS = "parts/claims";

    private final Map<String, Integer> attempts = new ConcurrentHashMap<>();
    private final Map<String, Class<?>> keepers = new ConcurrentHashMap<>();

    public int nextAttempt(TestIdentity test) {
        return attempts.merge(test.project() + " " + test.identity(), 1, Integer::sum);
    }

    /** Takes note of the attempts that another JVM has made. */
    public void continueAfter(TestIdentity test, int earlier) {
        attempts.merge(test.project() + " " + test.identity(), earlier, Math::max);
    }

    /** Creates an attempt's evidence folder, such as {@code CheckoutIT/placesAnOrder/attempt-1}. */
    public synchronized Path createForEvidence(Path root, TestIdentity test, int attempt) {
        String name = test.folder(FileNames::of) + (test.project().isEmpty() ? "" : "." + FileNames.of(test.project()));
        String owner = test.project() + " " + test.identity();
        try {
            while (!claim(root, name, owner)) {
                // An overload, a class of the same name in another package, or a name in another case.
                name += "-" + Integer.toHexString(owner.hashCode());
            }
            Path own = root.resolve(name).resolve("attempt-" + attempt);
            Files.createDirectories(own);
            return own;
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot create the evidence folder " + root.resolve(name), e);
        }
    }

    /** Returns whether the folder is this owner's. Case is ignored, as macOS and Windows ignore it. */
    private static boolean claim(Path root, String folder, String owner) throws IOException {
        Path claim = Files.createDirectories(root.resolve(CLAIMS))
                .resolve(UUID.nameUUIDFromBytes(folder.toLowerCase(Locale.ROOT).getBytes(UTF_8))
                        .toString());
        try {
            Files.write(claim, owner.getBytes(UTF_8), StandardOpenOption.CREATE_NEW);
        } catch (FileAlreadyExistsException claimed) {
            return Arrays.equals(Files.readAllBytes(claim), owner.getBytes(UTF_8));
        }
        // An earlier run's attempts. On Windows, a file that a viewer has open stays.
        FileSystemUtils.deleteRecursively(root.resolve(folder).toFile());
        return true;
    }

    /** The relative folder for a test's committed files, such as baselines. Classes with the same name must not share it. */
    public String forKeptFiles(TestIdentity test) {
        String folder = test.folder(FileNames::kept);
        Class<?> first = keepers.computeIfAbsent(folder, any -> test.testClass());
        if (first != test.testClass()) {
            throw LabelledMessage.of("Two tests would store their baselines or HAR files in " + folder)
                    .line("One", first.getName())
                    .line("Other", test.testClass().getName())
                    .action("rename one of the classes or methods")
                    .asIllegalState();
        }
        return folder;
    }
}
