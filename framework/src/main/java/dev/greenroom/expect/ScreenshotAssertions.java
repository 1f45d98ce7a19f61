package dev.greenroom.expect;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ScreenshotAnimations;
import com.microsoft.playwright.options.ScreenshotCaret;
import com.microsoft.playwright.options.ScreenshotScale;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.Timeouts;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Compares a screenshot of a page or an element with a baseline image, for visual regression tests. Get one from
 * {@link Expect#screenshot(Page)}.
 *
 * <pre>{@code
 * expect.screenshot(page).fullPage().masking(clock).maxDiffRatio(0.001).matches("cart");
 * }</pre>
 *
 * <p>The screenshot is taken in CSS pixels, with animations disabled and the text caret hidden. Each option returns a
 * copy.
 */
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

    /** Covers these elements in the screenshot. Use it for content that changes between runs. */
    public ScreenshotAssertions masking(Locator... elements) {
        return with(new Shot(
                Stream.concat(shot.masks().stream(), Stream.of(elements)).toList(), shot.fullPage(), shot.style()));
    }

    /** Captures the whole page instead of only the viewport. An element is always captured whole. Either way, lazy images are loaded first. */
    public ScreenshotAssertions fullPage() {
        return with(new Shot(shot.masks(), true, shot.style()));
    }

    /** Applies a style sheet to every frame and open shadow root while the screenshot is taken. */
    public ScreenshotAssertions withStyle(String css) {
        return with(new Shot(shot.masks(), shot.fullPage(), css));
    }

    /** Sets how much a pixel's colour may differ, from 0 (exact match) to 1 (any colour). */
    public ScreenshotAssertions threshold(double distance) {
        return with(new ScreenshotTolerance(distance, tolerance.pixels(), tolerance.ratio()));
    }

    /** Allows this many pixels to differ. If a maximum ratio is also set, both limits apply. */
    public ScreenshotAssertions maxDiffPixels(int pixels) {
        return with(new ScreenshotTolerance(tolerance.threshold(), pixels, tolerance.ratio()));
    }

    /** Allows this fraction of the pixels to differ, from 0 to 1. */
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
     * Asserts that the screenshot matches the baseline with this name. It retries until two consecutive screenshots are
     * identical and match.
     *
     * <p>If the baseline is missing, it is written and the assertion fails. With
     * {@code greenroom.screenshots.update=true}, a missing or different baseline is written and the assertion passes.
     * A test cannot use one name for two different pictures.
     */
    public void matches(String name) {
        RunningTest test = RunningTest.current("A screenshot's baseline");
        Baseline baseline = Baseline.of(Path.of(settings.folder()), test, name);
        options.run(() ->
                new ScreenshotComparison(test, name, baseline, tolerance, settings.update()).run(this::take, options));
    }

    private byte[] take() {
        try (PreparedPage prepared = new PreparedPage(page)) {
            // Only a style element can import, so such a sheet is left to Playwright.
            boolean imports = shot.style().contains("@import");
            if (!shot.style().isEmpty() && !imports) {
                if (element != null) {
                    element.waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.ATTACHED));
                }
                prepared.addStyle(shot.style());
            }
            if (shot.fullPage() || element != null) {
                prepared.loadImages(
                        element, Collections.max(List.of(options.limit(), Timeouts.forAssertions(options.settings()))));
            }
            return capture(imports ? shot.style() : "");
        }
    }

    private byte[] capture(String style) {
        if (element == null) {
            return page.screenshot(new Page.ScreenshotOptions()
                    .setAnimations(ScreenshotAnimations.DISABLED)
                    .setCaret(ScreenshotCaret.HIDE)
                    .setScale(ScreenshotScale.CSS)
                    .setMask(shot.masks())
                    .setStyle(style)
                    .setFullPage(shot.fullPage()));
        }
        return element.screenshot(new Locator.ScreenshotOptions()
                .setAnimations(ScreenshotAnimations.DISABLED)
                .setCaret(ScreenshotCaret.HIDE)
                .setScale(ScreenshotScale.CSS)
                .setMask(shot.masks())
                .setStyle(style));
    }
}
