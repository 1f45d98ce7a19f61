package dev.greenroom.expect;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ScreenshotAnimations;
import com.microsoft.playwright.options.ScreenshotCaret;
import com.microsoft.playwright.options.ScreenshotScale;
import dev.greenroom.runtime.internal.RunningTest;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A comparison of a page or an element with its baseline. It is taken in CSS pixels, with animations and the caret off. Each option gives a copy. */
public final class ScreenshotAssertions {

    private final Page page;
    private final @Nullable Locator element;
    private final AssertionOptions options;
    private final ScreenshotProperties settings;
    private final ScreenshotTolerance tolerance;
    private final Shot shot;

    private record Shot(List<Locator> masks, boolean fullPage, String style) {}

    ScreenshotAssertions(
            Page page, @Nullable Locator element, AssertionOptions options, ScreenshotProperties settings) {
        this.page = page;
        this.element = element;
        this.options = options;
        this.settings = settings;
        this.tolerance =
                new ScreenshotTolerance(settings.threshold(), settings.maxDiffPixels(), settings.maxDiffRatio());
        this.shot = new Shot(List.of(), false, "");
    }

    private ScreenshotAssertions(ScreenshotAssertions original, ScreenshotTolerance tolerance, Shot shot) {
        this.page = original.page;
        this.element = original.element;
        this.options = original.options;
        this.settings = original.settings;
        this.tolerance = tolerance;
        this.shot = shot;
    }

    /** Paints over these elements, whose content changes. */
    public ScreenshotAssertions masking(Locator... elements) {
        return with(new Shot(
                Stream.concat(shot.masks().stream(), Stream.of(elements)).toList(), shot.fullPage(), shot.style()));
    }

    /** Takes the whole page, and not just the viewport. An element is always taken whole. */
    public ScreenshotAssertions fullPage() {
        return with(new Shot(shot.masks(), true, shot.style()));
    }

    /** Applies a style sheet while the screenshot is taken. */
    public ScreenshotAssertions withStyle(String css) {
        return with(new Shot(shot.masks(), shot.fullPage(), css));
    }

    /** Sets how far a pixel's colour may be off, from 0 (not at all) to 1 (any). */
    public ScreenshotAssertions threshold(double distance) {
        return with(new ScreenshotTolerance(distance, tolerance.pixels(), tolerance.ratio()));
    }

    /** Lets this many pixels differ. If there is a maximum ratio too, both hold. */
    public ScreenshotAssertions maxDiffPixels(int pixels) {
        return with(new ScreenshotTolerance(tolerance.threshold(), pixels, tolerance.ratio()));
    }

    /** Lets this share of the pixels differ, from 0 to 1. */
    public ScreenshotAssertions maxDiffRatio(double ratio) {
        return with(new ScreenshotTolerance(tolerance.threshold(), tolerance.pixels(), ratio));
    }

    private ScreenshotAssertions with(Shot other) {
        return new ScreenshotAssertions(this, tolerance, other);
    }

    private ScreenshotAssertions with(ScreenshotTolerance other) {
        return new ScreenshotAssertions(this, other, shot);
    }

    /**
     * Retries until two screenshots in a row are equal and match the baseline of this name. A missing baseline is written
     * and fails. {@code greenroom.screenshots.update} writes those that are missing or differ, and passes.
     */
    public void matches(String name) {
        RunningTest test = RunningTest.current("A screenshot's baseline");
        Baseline baseline = Baseline.of(Path.of(settings.folder()), test, name);
        options.run(() ->
                new ScreenshotComparison(test, name, baseline, tolerance, settings.update()).run(this::take, options));
    }

    private byte[] take() {
        if (element == null) {
            return page.screenshot(new Page.ScreenshotOptions()
                    .setAnimations(ScreenshotAnimations.DISABLED)
                    .setCaret(ScreenshotCaret.HIDE)
                    .setScale(ScreenshotScale.CSS)
                    .setMask(shot.masks())
                    .setStyle(shot.style())
                    .setFullPage(shot.fullPage()));
        }
        return element.screenshot(new Locator.ScreenshotOptions()
                .setAnimations(ScreenshotAnimations.DISABLED)
                .setCaret(ScreenshotCaret.HIDE)
                .setScale(ScreenshotScale.CSS)
                .setMask(shot.masks())
                .setStyle(shot.style()));
    }
}
