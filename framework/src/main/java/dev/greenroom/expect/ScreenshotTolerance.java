package dev.greenroom.expect;

import dev.greenroom.support.internal.LabelledMessage;
import org.jspecify.annotations.Nullable;

/** How much a screenshot may differ. With no maximum, no pixel may differ. With both maximums, both apply. */
record ScreenshotTolerance(
        double threshold,
        @Nullable Integer pixels,
        @Nullable Double ratio) {

    ScreenshotTolerance {
        if (!(threshold >= 0 && threshold <= 1)
                || (ratio != null && !(ratio >= 0 && ratio <= 1))
                || (pixels != null && pixels < 0)) {
            throw LabelledMessage.of("A screenshot's tolerance is out of range")
                    .action("set threshold and maxDiffRatio between 0 and 1, and maxDiffPixels to 0 or more")
                    .asIllegalArgument();
        }
    }

    long allowedOf(long area) {
        long byRatio = ratio == null ? Long.MAX_VALUE : (long) (ratio * (double) area);
        if (pixels == null) {
            return ratio == null ? 0 : byRatio;
        }
        return Math.min(pixels, byRatio);
    }
}
