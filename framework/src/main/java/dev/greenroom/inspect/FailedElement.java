package dev.greenroom.inspect;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.browser.internal.locators.Selector;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * The element that a failed call was about, on a page that can still be asked about it.
 *
 * @param outline whether to outline what is to blame, for a screenshot
 */
record FailedElement(Frame frame, Selector selector, boolean outline) {

    static FailedElement of(Locator locator, boolean outline) {
        return new FailedElement(
                (Frame) PlaywrightReflection.get(locator, "frame"),
                Selector.parse((String) PlaywrightReflection.get(locator, "selector")),
                outline);
    }

    FailedElement with(Selector other) {
        return new FailedElement(frame, other, outline);
    }

    Locator matches() {
        return frame.locator(selector.toString());
    }

    /** Opacity is ignored, as Playwright ignores it. */
    ElementQuery query(String check) {
        return new ElementQuery(matches().first(), List.of(check))
                .checking(Set.of(VisibilityCheck.VISIBILITY))
                .outliningTheCulprit(outline);
    }

    /** The inspector's reason, if a check gives one of these results. */
    Optional<String> reasonIf(String check, String... results) {
        return query(check).reasonIf(results);
    }
}
