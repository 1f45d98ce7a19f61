package dev.greenroom.expect;

import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings for screenshot comparison.
 *
 * @param folder The folder that contains the baseline images.
 * @param update Whether to write baselines that are missing or different, instead of failing.
 * @param threshold How much a pixel's colour may differ, from 0 (exact match) to 1 (any colour).
 * @param maxDiffPixels The maximum number of pixels that may differ. If neither maximum is set, no pixel may differ.
 * @param maxDiffRatio The maximum fraction of the pixels that may differ, from 0 to 1.
 */
@ConfigurationProperties("greenroom.screenshots")
record ScreenshotProperties(
        @DefaultValue("src/test/screenshots") String folder,
        @DefaultValue("false") boolean update,
        @DefaultValue("0.1") double threshold,
        @Nullable Integer maxDiffPixels,
        @Nullable Double maxDiffRatio) {}
