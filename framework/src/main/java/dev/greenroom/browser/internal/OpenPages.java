package dev.greenroom.browser.internal;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TimeLimit;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/** The contexts that a test has open. */
public final class OpenPages {

    /** Diagnoses a failure on a page before its screenshot is taken. */
    public interface Examiner {
        /** Adds its findings about the responsive pages to the details. It may draw marks for the screenshots. */
        void examine(List<Page> pages, Throwable failure, LabelledMessage details);

        /** Diagnoses a failure that is reported only at the test's end, when the page may have changed. */
        void examineNow(RunningTest test, Throwable failure);

        void removeMarks(Page page);
    }

    /** A bean that is notified about each test that uses a browser. */
    public interface Watcher {
        /** Called when the test opens its first context. */
        default void started(RunningTest test, OpenPages pages) {}

        /** Called before Greenroom creates a context for the test. The returned callback receives that context. */
        default Consumer<BrowserContext> configure(RunningTest test, Browser.NewContextOptions options) {
            return context -> {};
        }

        /** Called forevery context, including those that the test creates itself. */
        default void opened(RunningTest test, OpenPages pages, BrowserContext context) {}
    }

    private final RunningTest test;
    private final WorkerBrowsers browsers;
    private final PageLog log = new PageLog();
    private final List<BrowserContext> contexts = new CopyOnWriteArrayList<>();
    private boolean stuck;

    private OpenPages(RunningTest test, WorkerBrowsers browsers) {
        this.test = test;
        this.browsers = browsers;
    }

    private OpenPages start() {
        test.steps().listen(this::groupInTrace);
        test.onFailure((failure, details) ->
                stuck |= failure instanceof TimeLimit.Exceeded || failure instanceof TimeoutException);
        test.teardown()
                .atVeryEnd(() -> contexts.stream().filter(context -> stuck).forEach(browsers::replace));
        test.context().getBeanProvider(Watcher.class).forEach(watcher -> watcher.started(test, this));
        return this;
    }

    static OpenPages of(RunningTest test, WorkerBrowsers browsers) {
        return test.state().get(OpenPages.class, () -> new OpenPages(test, browsers).start());
    }

    public static Optional<OpenPages> find(RunningTest test) {
        return test.state().find(OpenPages.class);
    }

    void watch(BrowserContext context) {
        contexts.add(context);
        log.watch(context);
        test.context().getBeanProvider(Watcher.class).forEach(watcher -> watcher.opened(test, this, context));
    }

    public PageLog log() {
        return log;
    }

    public List<Page> pages() {
        return open().flatMap(context -> context.pages().stream()).toList();
    }

    /** Runs calls that have no timeout of their own. They are skipped if the browser is frozen or gone. */
    public void patiently(BrowserContext context, Runnable calls) {
        browsers.patiently(context, calls);
    }

    /** Sleeps on this thread, inside a Playwright call if possible, because only then are events and routes handled. */
    public static void letPass(Duration time) {
        long end = System.nanoTime() + time.toNanos();
        Optional.ofNullable(Owner.enclosingTest())
                .flatMap(OpenPages::find)
                .flatMap(pages -> pages.open().findFirst())
                .ifPresent(context -> context.waitForCondition(
                        () -> end - System.nanoTime() <= 0 || context.isClosed(),
                        new BrowserContext.WaitForConditionOptions().setTimeout(0)));
        while (end - System.nanoTime() > 0 && !Thread.currentThread().isInterrupted()) {
            LockSupport.parkNanos(end - System.nanoTime());
        }
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException("Interrupted while waiting to try again");
        }
    }

    /**
     * Whether a page still runs scripts. If so, its earlier events have now arrived. {@code evaluate} would hang on a
     * stuck page.
     */
    public static boolean responds(Page page) {
        return responds(page.mainFrame());
    }

    /** A frame without a URL, such as a lazy one, has no document to run them in. */
    public static boolean responds(Frame frame) {
        if (frame.parentFrame() != null && frame.url().isEmpty()) {
            return false;
        }
        try {
            frame.waitForFunction("true", null, new Frame.WaitForFunctionOptions().setTimeout(2_000));
            return true;
        } catch (PlaywrightException stuck) {
            return false;
        }
    }

    private Stream<BrowserContext> open() {
        return contexts.stream().filter(context -> !test.isAbandoned() && !context.isClosed());
    }

    private Runnable groupInTrace(String title) {
        List<BrowserContext> grouped = open().toList();
        grouped.forEach(context -> quietly(() -> context.tracing().group(title)));
        return () -> open().filter(grouped::contains).forEach(context -> quietly(context.tracing()::groupEnd));
    }

    /** Ignores a tracing error, which must not hide the step's own failure. */
    private static void quietly(Runnable tracing) {
        try {
            tracing.run();
        } catch (PlaywrightException browserIsGone) {
            LoggerFactory.getLogger(OpenPages.class).debug("Could not group the trace", browserIsGone);
        }
    }
}
