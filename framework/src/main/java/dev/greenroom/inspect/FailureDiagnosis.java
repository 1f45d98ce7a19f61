package dev.greenroom.inspect;

import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.EditDistance;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.context.annotation.Lazy;
import org.springframework.util.StringUtils;

/** Adds the reason why an element was not ready to the failure of a plain Playwright action or assertion. */
@Lazy
final class FailureDiagnosis implements OpenPages.Examiner {

    private static final Pattern SNAPSHOT_LINE =
            Pattern.compile("(?m)^\\s*- '?(\\w+)(?: (\"(?:[^\"\\\\]|\\\\.)*+\")|(?: \\[.*])?: (.+))");
    private static final Pattern ASSERTED =
            Pattern.compile("expected (?:not )?to be (enabled|disabled|editable|in viewport)");
    private static final double PATIENCE_MILLIS = 2_000;

    /** Saves the query behind one of the inspector's own failures, which lacks only the outline in the screenshot. */
    static void remember(Throwable failure, ElementQuery query) {
        if (Owner.find() instanceof RunningTest test) {
            test.state().get(ElementQuery.class, failure, () -> query);
        }
    }

    @Override
    public void examine(List<Page> pages, Throwable failure, LabelledMessage details) {
        for (Throwable cause : Stream.iterate(failure, Objects::nonNull, Throwable::getCause)
                .limit(10)
                .toList()) {
            Optional<ElementQuery> remembered =
                    RunningTest.current("Diagnosis").state().find(ElementQuery.class, cause);
            if (remembered.isPresent()) {
                remembered.get().outliningTheCulprit(true).askAll();
                return;
            }
            String message = String.valueOf(cause.getMessage());
            Optional<LoggedLocator> logged = LoggedLocator.in(message);
            if (logged.isPresent() && !message.contains("strict mode violation")) {
                diagnose(
                        logged.get(),
                        cause instanceof AssertionError
                                ? element -> againstAssertion(element, message)
                                : element -> againstAction(element, message),
                        pages,
                        details);
                return;
            }
        }
    }

    @Override
    public void removeMarks(Page page) {
        page.frames()
                .forEach(frame ->
                        frame.evaluate("document.querySelectorAll('greenroom-outline').forEach(box => box.remove())"));
    }

    /** The call log does not name the page, so this adds lines for each page that the test has open. */
    private static void diagnose(
            LoggedLocator logged, Function<Locator, String> reason, List<Page> pages, LabelledMessage details) {
        for (Page page : pages) {
            Locator locator = logged.on(page, false);
            details.line("Element", LocatorText.of(locator) + (pages.size() > 1 ? " on " + page.url() : ""));
            Locator subject = locator.count() > 0 ? locator : logged.on(page, true);
            int matches = subject.count();
            if (matches == 0
                    && page.url().equals("about:blank")
                    && page.locator("body *").count() == 0) {
                details.line("Reason", "the page is blank: navigate first");
            } else if (matches == 0) {
                details.line("Reason", CheckResult.NOT_CONNECTED.reason()).line("Nearest", nearest(logged, page));
            } else if (matches > 1) {
                details.line(
                        "Reason",
                        matches
                                + (locator.count() > 0
                                        ? " elements match"
                                        : " elements match, all hidden from assistive technology"));
            } else {
                boolean onlyAriaHidden = locator.count() == 0
                        && ElementQuery.of(subject, List.of(ElementState.VISIBLE))
                                .askOne()
                                .get(0)
                                .is(ElementState.VISIBLE);
                details.line("Reason", onlyAriaHidden ? "hidden from roles by aria-hidden" : reason.apply(subject));
            }
        }
    }

    private static String againstAction(Locator element, String callLog) {
        ReadinessCheck readinessCheck =
                new ReadinessCheck(element, callLog.contains("- fill(") ? Interaction.TYPE : Interaction.CLICK, null);
        Readiness readiness = readinessCheck.judge(
                readinessCheck.query().outliningTheCulprit(true).askOne());
        return readiness.isReady() ? "none now: it is visible, enabled and not covered" : readiness.reason();
    }

    /** Reports only the state that matters to the assertion. Being below the fold does not explain a wrong text. */
    private static String againstAssertion(Locator element, String message) {
        Matcher asserted = ASSERTED.matcher(message);
        ElementState state = switch (asserted.find() ? asserted.group(1) : "") {
            case "enabled", "disabled" -> ElementState.ENABLED;
            case "editable" -> ElementState.EDITABLE;
            case "in viewport" -> ElementState.IN_VIEW;
            default -> ElementState.VISIBLE;
        };
        CheckResult answer = ElementQuery.of(element, List.of(state))
                .outliningTheCulprit(true)
                .askOne()
                .get(0);
        return answer.satisfies(state) ? "" : answer.reason();
    }

    private static String nearest(LoggedLocator logged, Page page) {
        Locator body = logged.bodyOn(page);
        String snapshot = body.count() == 1
                ? body.ariaSnapshot(new Locator.AriaSnapshotOptions().setTimeout(PATIENCE_MILLIS))
                : "";
        String wanted = String.join(" ", logged.words()).toLowerCase(Locale.ROOT);
        return SNAPSHOT_LINE
                .matcher(snapshot)
                .results()
                .map(line -> line.group(1) + " "
                        + (line.group(2) != null ? line.group(2) : '"' + StringUtils.truncate(line.group(3), 60) + '"'))
                .distinct()
                .sorted(Comparator.comparingDouble(candidate ->
                        distance(wanted, candidate.replace("\"", "").toLowerCase(Locale.ROOT))))
                .limit(3)
                .collect(joining("\n"));
    }

    /**
     * Compares with and without the role, which the locator may omit. Divides by length so that short names do not win.
     */
    private static double distance(String wanted, String candidate) {
        return Stream.of(candidate, candidate.substring(candidate.indexOf(' ') + 1))
                .mapToDouble(
                        text -> EditDistance.between(wanted, text) / (1.0 + Math.max(wanted.length(), text.length())))
                .min()
                .orElseThrow();
    }
}
