package dev.greenroom.expect;

import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestAttachments;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/** Takes screenshots until they are stable and match the baseline, and saves the images if they never do. */
final class ScreenshotComparison {

    private static final String UPDATE = "-Dgreenroom.screenshots.update=true";
    private static final ScreenshotTolerance NONE = new ScreenshotTolerance(0, null, null);

    /** The baselines that a test has matched or written so far. */
    record Used(Set<Path> files) {

        static Used by(RunningTest test) {
            return test.state().get(Used.class, () -> new Used(new HashSet<>()));
        }
    }

    /** How the latest screenshot differs from the baseline or, if it has not settled, from the one before it. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Mismatch(String reason, byte[] expected, boolean settled) {}

    private final RunningTest test;
    private final String name;
    private final Baseline baseline;
    private final ScreenshotTolerance tolerance;
    private final boolean nameIsTaken;
    private final boolean update;
    private byte[] latest = {};

    ScreenshotComparison(
            RunningTest test, String name, Baseline baseline, ScreenshotTolerance tolerance, boolean update) {
        this.test = test;
        this.name = name;
        this.baseline = baseline;
        this.tolerance = tolerance;
        this.nameIsTaken = Used.by(test).files().contains(baseline.file());
        // A second picture must not replace the first.
        this.update = update && !nameIsTaken;
    }

    void run(Supplier<byte[]> camera, AssertionOptions options) {
        try {
            compare(camera, options);
        } catch (OutOfMemoryError tooLarge) {
            // JUnit would end the whole run, though the images that filled the heap are gone by now.
            latest = new byte[0];
            throw LabelledMessage.of("Screenshot \"" + name + "\" is too large to compare in a heap of "
                            + Runtime.getRuntime().maxMemory() / (1024 * 1024) + " MB")
                    .action("take screenshots of the page's parts, or raise -Xmx in Surefire's argLine")
                    .asIllegalState();
        }
    }

    private void compare(Supplier<byte[]> camera, AssertionOptions options) {
        byte[] stored = readBaseline();
        latest = camera.get();
        // An update waits as long as a comparison would, so that it does not save a transient state of the page.
        Optional<Mismatch> mismatch = options.retry(() -> {
            byte[] previous = latest;
            latest = camera.get();
            return ImageDiff.describe(previous, latest, NONE)
                    .map(reason -> new Mismatch(reason, previous, false))
                    .or(() -> Optional.ofNullable(stored).flatMap(this::compareWith));
        });
        if (mismatch.isPresent() && !(update && mismatch.get().settled())) {
            throw failure(mismatch.get(), options);
        }
        Used.by(test).files().add(baseline.file());
        if (mismatch.isPresent() || stored == null || !baseline.isReviewed()) {
            baseline.write(latest, update);
            if (!update) {
                throw new AssertionFailedError(LabelledMessage.of("Screenshot \"" + name + "\" had no baseline")
                        .line("Written", baseline.file())
                        .action("review the image, commit it if it is correct, and run the test again")
                        .toString());
            }
        }
    }

    /** Returns null if there is none to compare with, so that one is to be written. */
    private byte @Nullable [] readBaseline() {
        byte[] stored = baseline.read();
        if (stored == null || !(baseline.isReviewed() || nameIsTaken)) {
            return null;
        }
        if (!Pixels.isImage(stored)) {
            if (update) {
                return null;
            }
            throw LabelledMessage.of("The baseline " + baseline.file() + " is not an image")
                    .action("if it is stored in Git LFS, run git lfs pull; otherwise write it again with " + UPDATE)
                    .asIllegalState();
        }
        if (otherArgumentsIn(stored).isEmpty()) {
            return stored;
        }
        if (update) {
            return null;
        }
        // Arguments that no baseline knows may just be shown differently in each run, as generated values are.
        baseline.underAnotherNumber().ifPresent(own -> {
            throw new AssertionFailedError(LabelledMessage.of(
                            "Screenshot \"" + name + "\" would be compared with the baseline of other arguments")
                    .line("Arguments", baseline.arguments() + ", whose baseline is " + own)
                    .line("Found", BaselineArguments.in(stored) + ", in " + baseline.file())
                    .action("add new arguments at the end, or renumber the folders, or run with " + UPDATE)
                    .toString());
        });
        return stored;
    }

    private Optional<String> otherArgumentsIn(byte[] image) {
        return Optional.of(BaselineArguments.in(image))
                .filter(noted ->
                        !noted.isEmpty() && !baseline.arguments().isEmpty() && !noted.equals(baseline.arguments()));
    }

    private Optional<Mismatch> compareWith(byte[] stored) {
        return ImageDiff.describe(stored, latest, tolerance).map(reason -> new Mismatch(reason, stored, true));
    }

    private AssertionError failure(Mismatch mismatch, AssertionOptions options) {
        String problem = "is still changing " + options.after();
        String action = "cover the changing elements with masking(...)";
        if (mismatch.settled()) {
            problem = nameIsTaken
                    ? "has the name of an earlier, different screenshot of this test"
                    : "differs from its baseline " + options.after();
            action = nameIsTaken
                    ? "give each screenshot of a test its own name"
                    : "if the change is intended, run with " + UPDATE;
        }
        String earlier = mismatch.settled() ? "Expected" : "Previous";
        double threshold = (mismatch.settled() ? tolerance : NONE).threshold();
        return new AssertionFailedError(LabelledMessage.of("Screenshot \"" + name + "\" " + problem)
                .line("Reason", mismatch.reason())
                .line(
                        "Baseline",
                        otherArgumentsIn(mismatch.expected())
                                .map(other -> "taken for the arguments " + other)
                                .orElse(null))
                .line(earlier, attach(earlier, file -> Files.write(file, mismatch.expected())))
                .line("Actual", attach("actual", file -> Files.write(file, latest)))
                .line(
                        "Diff",
                        attach(
                                "diff",
                                file -> ImageIO.write(
                                        ImageDiff.draw(mismatch.expected(), latest, threshold), "png", file.toFile())))
                .action(action)
                .toString());
    }

    private Path attach(String kind, TestAttachments.Content content) {
        return test.attachments().attach(name + "-" + kind.toLowerCase(Locale.ROOT) + ".png", content);
    }
}
