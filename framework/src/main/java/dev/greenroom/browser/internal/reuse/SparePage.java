package dev.greenroom.browser.internal.reuse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.runtime.internal.RunningTest;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/** The next test's fresh context and page, which the browser opens while this test runs. */
public final class SparePage {

    private final WorkerContexts contexts;

    /** The context, and a supplier that says whether its page has opened. */
    private final IdleContext<BooleanSupplier> spare;

    private IdleContext.@Nullable Key lastWanted;

    public SparePage(WorkerContexts contexts) {
        this.contexts = contexts;
        this.spare = new IdleContext<>(contexts);
    }

    /**
     * Returns the spare page if its options match, and starts opening the next. An unused spare is wasted, so one is
     * opened only after two consecutive tests used the same options. {@code open} creates a context that has no owner.
     */
    public Optional<Page> take(
            RunningTest test, Browser browser, Browser.NewContextOptions options, Supplier<BrowserContext> open) {
        IdleContext.Key wanted = IdleContext.Key.of(browser, options);
        boolean same = wanted.equals(lastWanted);
        lastWanted = wanted;
        boolean hadNone = spare.isEmpty();
        Optional<Page> page = spare.take(wanted, SparePage::pageOf);
        page.ifPresent(ready -> contexts.adopt(ready.context(), test));
        if (same && (hadNone || page.isPresent())) {
            order(wanted, open.get());
        }
        return page;
    }

    private static Optional<Page> pageOf(BrowserContext context, BooleanSupplier made) {
        context.waitForCondition(() -> made.getAsBoolean() || context.isClosed());
        // Any call reveals whether the browser has died in the meantime.
        context.pages().forEach(Page::clearPageErrors);
        return context.pages().stream().filter(page -> !page.isClosed()).findFirst();
    }

    private void order(IdleContext.Key key, BrowserContext context) {
        try {
            spare.keep(key, context, PlaywrightReflection.callWithoutWaiting(context, "newPage"));
        } catch (PlaywrightReflection.Changed e) {
            LoggerFactory.getLogger(SparePage.class).debug("Cannot open the next test's page in advance", e);
            context.close();
        }
    }
}
