package dev.greenroom.evidence.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.Secrets;
import java.nio.file.Files;
import java.util.List;
import org.slf4j.LoggerFactory;

/**
 * Saves a screenshot of a test's pages at its end. After a failure, it adds the diagnosis, ARIA tree and browser log.
 */
final class PageSnapshots {

    /** The first page's tree, with secrets masked. */
    record AriaTree(String text) {}

    private static final double PATIENCE_MILLIS = 5_000;

    private final RunningTest test;
    private final OpenPages open;
    private final EvidenceProperties.Mode screenshots;
    private boolean taken;

    PageSnapshots(RunningTest test, OpenPages open, EvidenceProperties.Mode screenshots) {
        this.test = test;
        this.open = open;
        this.screenshots = screenshots;
    }

    void afterBody() {
        if (!taken && test.failures().failure() == null && screenshots.keeps(test)) {
            open.pages().forEach(this::screenshot);
        }
        taken = true;
    }

    void afterFailure(Throwable failure, LabelledMessage details) {
        if (test.isAbandoned()) {
            details.line("Page", "no screenshot, because the timed-out test is still running");
            return;
        }
        OpenPages.Examiner examiner = test.context().getBean(OpenPages.Examiner.class);
        List<Page> pages = open.pages();
        List<Page> responding = pages.stream().filter(OpenPages::responds).toList();
        try {
            examiner.examine(responding, failure, details);
        } catch (RuntimeException e) {
            details.line(
                    "Reason",
                    "unknown, because the inspector failed: "
                            + String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
        }
        for (Page page : pages) {
            if (responding.contains(page) && (!screenshots.keeps(test) || screenshot(page))) {
                keepAriaTree(page, examiner, failure);
                // The inspector's own failures have named the page already.
                details.line(
                        "Page", String.valueOf(failure.getMessage()).endsWith(" " + page.url()) ? null : page.url());
            } else {
                details.line("Page", page.url() + " (no screenshot, because the page does not respond)");
            }
        }
        keep(
                "browser.log",
                open.log().lines().stream()
                        .map(line -> Names.inWords(line.kind()) + ": " + line.text() + "\n")
                        .collect(joining()));
    }

    private boolean screenshot(Page page) {
        try {
            byte[] png = page.screenshot(new Page.ScreenshotOptions().setTimeout(PATIENCE_MILLIS));
            test.attachments().attach("screenshot.png", file -> Files.write(file, png));
            return true;
        } catch (PlaywrightException unresponsive) {
            return false;
        }
    }

    private void keepAriaTree(Page page, OpenPages.Examiner examiner, Throwable failure) {
        try {
            examiner.removeMarks(page);
            List<?> typed = (List<?>) requireNonNull(
                    page.locator("input[type=password]").evaluateAll("inputs => inputs.map(input => input.value)"));
            String tree =
                    page.locator(":root").ariaSnapshot(new Locator.AriaSnapshotOptions().setTimeout(PATIENCE_MILLIS));
            String masked =
                    Secrets.mask(tree, typed.stream().map(String::valueOf).toList());
            typed.forEach(password -> Activity.timelineOf(test).hide(String.valueOf(password)));
            test.state().get(AriaTree.class, failure, () -> new AriaTree(masked));
            keep("aria.yml", masked);
        } catch (PlaywrightException navigating) {
            LoggerFactory.getLogger(PageSnapshots.class).debug("No ARIA snapshot", navigating);
        }
    }

    private void keep(String name, String text) {
        if (!text.isEmpty()) {
            test.attachments()
                    .attach(name, file -> Files.write(file, Secrets.mask(text).getBytes(UTF_8)));
        }
    }
}
