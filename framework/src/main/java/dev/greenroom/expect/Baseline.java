package dev.greenroom.expect;

import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The baseline image of one screenshot: {@code <Class>/<method>/<name>.<project>-<platform>.png}.
 *
 * @param arguments how JUnit shows this invocation of a parameterized test, otherwise empty
 */
record Baseline(Path root, Path file, String arguments, Unreviewed unreviewed) {

    /** The version of that layout, in a file at its root. */
    private static final String FORMAT = "1";

    /** Baselines that nobody has reviewed yet. A retry must not pass against the image that its first attempt wrote. */
    record Unreviewed(Set<Path> files) {}

    static Baseline of(Path root, RunningTest test, String name) {
        String system = System.getProperty("os.name").toLowerCase(Locale.ROOT);
        String platform = system.startsWith("mac") ? "macos" : system.split(" ", -1)[0];
        String stem = FileNames.kept(name.replaceFirst("\\.png$", "")) + "." + FileNames.kept(test.projectName()) + "-"
                + platform;
        return new Baseline(
                root,
                test.keptFile(root, "/" + stem + ".png"),
                test.testIdentity().invocation().isEmpty()
                        ? ""
                        : Secrets.mask(test.displayName().replaceFirst("^\\[\\d+] ", "")),
                test.run().state().shared(Unreviewed.class, () -> new Unreviewed(ConcurrentHashMap.newKeySet())));
    }

    /** Returns null if there is no baseline. */
    byte @Nullable [] read() {
        try {
            Path marker = root.resolve(".format");
            String format = Files.exists(marker)
                    ? TextFiles.decode(Files.readAllBytes(marker)).strip()
                    : FORMAT;
            // It is empty for a moment while another worker writes it.
            if (!format.isEmpty() && !format.equals(FORMAT)) {
                throw LabelledMessage.of("The baselines in " + root + " are in format " + format
                                + ", which this version of Greenroom cannot read")
                        .action("upgrade Greenroom")
                        .asIllegalState();
            }
            return Files.exists(file) ? Files.readAllBytes(file) : null;
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read the baseline " + file)
                    .line("Cause", e)
                    .asIllegalState(e);
        }
    }

    boolean isReviewed() {
        return !unreviewed.files().contains(file);
    }

    /** Finds the baseline that was taken for these arguments when they had another number. */
    Optional<Path> underAnotherNumber() {
        Path folder = requireNonNull(file.toAbsolutePath().getParent());
        String method = folder.getFileName().toString().replaceFirst("[\\d.]+$", "");
        try (Stream<Path> folders = Files.list(requireNonNull(folder.getParent()))) {
            for (Path other : folders.sorted().toList()) {
                Path image = other.resolve(file.getFileName());
                if (other.getFileName().toString().matches(Pattern.quote(method) + "[\\d.]+")
                        && Files.exists(image)
                        && BaselineArguments.in(Files.readAllBytes(image)).equals(arguments)) {
                    return Optional.of(image);
                }
            }
            return Optional.empty();
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read the baselines beside " + file)
                    .line("Cause", e)
                    .asIllegalState(e);
        }
    }

    void write(byte[] png, boolean askedFor) {
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(root.resolve(".format"), FORMAT + "\n");
            Files.write(file, BaselineArguments.addTo(png, arguments));
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot write the baseline " + file)
                    .line("Cause", e)
                    .asIllegalState(e);
        }
        if (askedFor) {
            unreviewed.files().remove(file);
        } else {
            unreviewed.files().add(file);
        }
    }
}
