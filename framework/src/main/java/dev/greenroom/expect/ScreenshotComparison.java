package dev.greenroom.expect;

import static java.util.Objects.requireNonNull;

import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestAttachments;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import javax.imageio.ImageIO;
import org.opentest4j.AssertionFailedError;

/** Takes screenshots until they are stable and match the baseline, and saves the images if they never do. */
final class ScreenshotComparison {

    private static final String UPDATE = "-Dgreenroom.screenshots.update=true";

    /** How two images differ. */
    @SuppressWarnings("ArrayRecordComponent") // never compared
    private record Mismatch(String reason, byte[] expected, byte[] actual, ImageDiff diff, boolean settled) {}

    private final RunningTest test;
    private final String name;
    private final Baseline baseline;
    private final ScreenshotTolerance tolerance;
    private final boolean update;
    private byte[] latest = {};

    ScreenshotComparison(
            RunningTest test, String name, Baseline baseline, ScreenshotTolerance tolerance, boolean update) {
        this.test = test;
        this.name = name;
        this.baseline = baseline;
        this.tolerance = tolerance;
        this.update = update;
    }

    void run(Supplier<byte[]> camera, AssertionOptions options) {
        byte[] stored = baseline.read();
        boolean readable = stored != null && Pixels.decode(stored) != null;
        if (stored != null && !readable && !update) {
            throw LabelledMessage.of("The baseline " + baseline.file() + " is not an image")
                    .action("if it is stored in Git LFS, run git lfs pull; otherwise write it again with " + UPDATE)
                    .asIllegalState();
        }
        latest = camera.get();
        // An update waits as long as a comparison would, so that it does not save a transient state of the page.
        Optional<Mismatch> mismatch = options.retry(() -> {
            byte[] previous = latest;
            latest = camera.get();
            return compare(previous, latest, new ScreenshotTolerance(0, null, null), false)
                    .or(() -> readable ? compare(requireNonNull(stored), latest, tolerance, true) : Optional.empty());
        });
        if (mismatch.isPresent() && !(update && mismatch.get().settled())) {
            throw failure(mismatch.get(), options);
        }
        if (mismatch.isPresent() || !readable) {
            baseline.write(latest, update);
            if (!update) {
                throw new AssertionFailedError(LabelledMessage.of("Screenshot \"" + name + "\" had no baseline")
                        .line("Written", baseline.file())
                        .action("review the image, commit it if it is correct, and run the test again")
                        .toString());
            }
        }
    }

    private static Optional<Mismatch> compare(
            byte[] expected, byte[] actual, ScreenshotTolerance tolerance, boolean settled) {
        if (Arrays.equals(expected, actual)) {
            return Optional.empty();
        }
        Pixels before = requireNonNull(Pixels.decode(expected));
        Pixels now = requireNonNull(Pixels.decode(actual));
        ImageDiff diff = ImageDiff.of(before, now, tolerance.threshold());
        long allowed = tolerance.allowedOf(diff.area());
        if (!before.size().equals(now.size())) {
            return Optional.of(new Mismatch(
                    "it is " + now.size() + " pixels, not " + before.size(), expected, actual, diff, settled));
        }
        return diff.differing() <= allowed
                ? Optional.empty()
                : Optional.of(new Mismatch(
                        diff.differing() + " of " + diff.area() + " pixels differ, and the limit is " + allowed,
                        expected,
                        actual,
                        diff,
                        settled));
    }

    private AssertionError failure(Mismatch mismatch, AssertionOptions options) {
        String earlier = mismatch.settled() ? "Expected" : "Previous";
        LabelledMessage message = LabelledMessage.of("Screenshot \"" + name + "\" "
                        + (mismatch.settled() ? "differs from its baseline " : "is still changing ") + options.after())
                .line("Reason", mismatch.reason())
                .line(earlier, attach(earlier, file -> Files.write(file, mismatch.expected())))
                .line("Actual", attach("actual", file -> Files.write(file, mismatch.actual())))
                .line(
                        "Diff",
                        attach("diff", file -> ImageIO.write(mismatch.diff().picture(), "png", file.toFile())))
                .action(
                        mismatch.settled()
                                ? "if the change is intended, run with " + UPDATE
                                : "cover the changing elements with masking(...)");
        return new AssertionFailedError(message.toString());
    }

    private Path attach(String kind, TestAttachments.Content content) {
        return test.attachments().attach(name + "-" + kind.toLowerCase(Locale.ROOT) + ".png", content);
    }
}
