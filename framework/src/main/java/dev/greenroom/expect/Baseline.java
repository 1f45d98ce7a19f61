package dev.greenroom.expect;

import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The baseline image of one screenshot: {@code <Class>/<method>/<name>.<project>-<platform>.png}. */
record Baseline(Path root, Path file, Unreviewed unreviewed) {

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
            return Files.exists(file) && !unreviewed.files().contains(file) ? Files.readAllBytes(file) : null;
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read the baseline " + file)
                    .line("Cause", e)
                    .asIllegalState(e);
        }
    }

    void write(byte[] png, boolean askedFor) {
        try {
            Files.createDirectories(requireNonNull(file.getParent()));
            Files.writeString(root.resolve(".format"), FORMAT + "\n");
            Files.write(file, png);
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot write the baseline " + file)
                    .line("Cause", e)
                    .asIllegalState(e);
        }
        if (!askedFor) {
            unreviewed.files().add(file);
        }
    }
}
