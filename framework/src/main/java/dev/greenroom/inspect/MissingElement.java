package dev.greenroom.inspect;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.locators.LocatorText;
import dev.greenroom.browser.internal.locators.Selector;
import dev.greenroom.browser.internal.locators.SelectorStep;
import java.util.Optional;

/** Explains a locator that matches nothing: at which step its chain breaks, and what comes close. */
final class MissingElement {

    private static final String NO_MATCH = "no element matches";
    private static final double PATIENCE_MILLIS = 2_000;
    private static final int MOST_FRAMES = 8;

    private final FailedElement element;
    private final Selector selector;
    private final Diagnosis diagnosis;

    /** How many of the first steps match together, and how many elements they match. */
    private int matched;

    private int count;

    MissingElement(FailedElement element, Diagnosis diagnosis) {
        this.element = element;
        this.selector = element.selector();
        this.diagnosis = diagnosis;
    }

    /** Returns false, and adds nothing, if the locator does match. */
    boolean explain() {
        if (!followChain()) {
            diagnosis.reason("the frame " + LocatorText.of(selector, 0, matched) + " has not loaded");
        } else if (matched == selector.size()) {
            return false;
        } else if (element.frame().url().equals("about:blank")
                && element.frame().parentFrame() == null
                && element.frame().locator("body *").count() == 0) {
            diagnosis.reason("the page is blank: navigate first");
        } else {
            hiddenFromRoles(selector).ifPresentOrElse(diagnosis::reason, this::explainBrokenStep);
        }
        return true;
    }

    /** Returns false at a frame that has no document yet, in which counting would wait for ever. */
    private boolean followChain() {
        for (int i = 0; i < selector.size() && (matched == i || i < endOfAlternatives()); i++) {
            if (selector.steps().get(i).entersFrame()) {
                if (i > 0 && !hasLoaded(selector.slice(0, i + 1))) {
                    return false;
                }
                matched = i + 1;
            } else {
                int found = countOf(selector.slice(0, i + 1));
                if (found > 0) {
                    matched = i + 1;
                    count = found;
                }
            }
        }
        return true;
    }

    /** A chain that has matched nothing so far can still match through a later {@code or}. */
    private int endOfAlternatives() {
        return selector.steps().stream().map(SelectorStep::engine).toList().lastIndexOf("internal:or") + 1;
    }

    private boolean hasLoaded(Selector frame) {
        try {
            element.frame()
                    .locator(frame + " >> :root")
                    .first()
                    .waitFor(new Locator.WaitForOptions()
                            .setState(WaitForSelectorState.ATTACHED)
                            .setTimeout(PATIENCE_MILLIS));
            return true;
        } catch (TimeoutError e) {
            return false;
        }
    }

    private void explainBrokenStep() {
        int end = Math.max(matched + 1, endOfAlternatives());
        SelectorStep step = selector.steps().get(matched);
        Selector scope = selector.slice(0, matched);
        boolean inFrame = matched > 0 && scope.steps().get(matched - 1).entersFrame();
        diagnosis.reason(
                end - matched == selector.size() ? NO_MATCH : NO_MATCH + " " + LocatorText.of(selector, matched, end));
        if (matched > 0) {
            diagnosis.line("Matched", LocatorText.of(scope) + (inFrame ? "" : " (" + elements(count) + ")"));
        }
        if (step.equals(new SelectorStep("visible", "true"))) {
            element.with(scope).reasonIf("visible", "HIDDEN").ifPresent(diagnosis::note);
        }
        if (end < selector.size()) {
            hiddenFromRoles(selector.slice(0, end)).ifPresent(diagnosis::note);
        }
        if (selector.steps().stream().noneMatch(SelectorStep::entersFrame)) {
            outsideItsScope(step).or(this::inAnotherDocument).ifPresent(diagnosis::note);
        }
        String area = matched == 0 ? "body" : scope + (inFrame ? " >> body" : "");
        diagnosis.line(
                "Nearest", String.join("\n", NearMisses.of(step, element.frame().locator(area))));
    }

    private Optional<String> hiddenFromRoles(Selector steps) {
        Selector wider = steps.includingHidden();
        int hidden = wider.equals(steps) ? 0 : countOf(wider);
        return hidden == 0
                ? Optional.empty()
                : element.with(wider)
                        .reasonIf("exposed", "HIDDEN")
                        .map(reason -> hidden == 1 ? reason : reason + " (the first of " + hidden + " matches)");
    }

    /** Menus and dialogs are often rendered at the end of the page, outside the component that opens them. */
    private Optional<String> outsideItsScope(SelectorStep step) {
        boolean searches =
                step.is(SelectorStep.ROLE, "internal:text", "internal:label", "internal:testid", "internal:attr");
        int found = matched > 0 && searches ? countOf(selector.slice(matched, selector.size())) : 0;
        return found == 0
                ? Optional.empty()
                : Optional.of("the rest of the chain matches " + elements(found) + " elsewhere on the page");
    }

    private Optional<String> inAnotherDocument() {
        Page own = element.frame().page();
        return own.context().pages().stream()
                .flatMap(page -> page.frames().stream())
                .filter(frame -> !frame.equals(element.frame()))
                .limit(MOST_FRAMES)
                .filter(frame -> OpenPages.responds(frame)
                        && frame.locator(selector.toString()).count() > 0)
                .findFirst()
                .map(frame -> frame.parentFrame() == null
                        ? "it matches on the page " + frame.url()
                        : "it matches in the frame " + frame.url() + ", which only a frameLocator enters");
    }

    private int countOf(Selector steps) {
        return element.with(steps).matches().count();
    }

    private static String elements(int count) {
        return count + (count == 1 ? " element" : " elements");
    }
}
