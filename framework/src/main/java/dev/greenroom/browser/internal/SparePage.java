package dev.greenroom.browser.internal;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.fixture.internal.RunningTest;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The next test's fresh context and page, which the browser makes while this test runs. */
final class SparePage {

    private static final Logger log = LoggerFactory.getLogger(SparePage.class);

    private final WorkerBrowsers browsers;
    private List<Object> lastWanted = List.of();
    private @Nullable BrowserContext spare;
    private BooleanSupplier settled = () -> true;

    SparePage(WorkerBrowsers browsers) {
        this.browsers = browsers;
    }

    /**
     * Gives the spare if it fits, and orders the next. A spare that is not used is wasted, so there is one only after two tests in
     * a row wanted the same. {@code open} makes a context that belongs to nobody.
     */
    Optional<Page> take(
            RunningTest test, Browser browser, Browser.NewContextOptions options, Supplier<BrowserContext> open) {
        List<Object> wanted = List.of(browser, ContextOptions.fingerprint(options));
        boolean same = wanted.equals(lastWanted);
        lastWanted = wanted;
        BrowserContext context = spare;
        spare = null;
        Optional<Page> page = context != null && same ? pageOf(context) : Optional.empty();
        if (context != null && page.isEmpty()) {
            browsers.discard(context);
            return page;
        }
        page.ifPresent(ready -> browsers.adopt(ready.context(), test));
        if (same) {
            order(open.get());
        }
        return page;
    }

    private Optional<Page> pageOf(BrowserContext context) {
        try {
            context.waitForCondition(() -> settled.getAsBoolean() || context.isClosed());
            // Any call brings the news of a browser that has died meanwhile.
            context.pages().forEach(Page::clearPageErrors);
            return context.pages().stream().filter(page -> !page.isClosed()).findFirst();
        } catch (PlaywrightException e) {
            log.debug("The spare page does not answer", e);
            return Optional.empty();
        }
    }

    private void order(BrowserContext context) {
        try {
            settled = Internals.callWithoutWaiting(context, "newPage");
            spare = context;
        } catch (Internals.Changed e) {
            log.debug("There can be no spare page", e);
            context.close();
        }
    }
}
