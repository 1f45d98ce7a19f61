package dev.greenroom.browser.internal.reuse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.browser.internal.options.ContextOptions;
import dev.greenroom.browser.internal.options.Isolation;
import dev.greenroom.runtime.internal.RecyclingSummary;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.Secrets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.ReflectionUtils;

/** Lends a worker's reusable page to a test, and takes it back. If a reset might be incomplete, it closes the page. */
public final class PageRecycler {

    private static final Logger log = LoggerFactory.getLogger(PageRecycler.class);

    /** Records, for each browser version that the run has tried, whether resetting a page works. */
    private record WipeSupport(Map<String, Boolean> byVersion) {}

    private final WorkerContexts contexts;
    private final IdleContext<RecyclablePage> idle;

    /** Why the last page was closed, until the next test has been counted. */
    private @Nullable String closedBecause;

    public PageRecycler(WorkerContexts contexts) {
        this.contexts = contexts;
        this.idle = new IdleContext<>(contexts);
    }

    /** Returns empty if the test needs a fresh context. {@code open} creates a context that has no owner. */
    public Optional<Page> lend(
            RunningTest test,
            Browser browser,
            ContextOptions options,
            Function<Browser.NewContextOptions, BrowserContext> open) {
        Map<String, Boolean> works = test.run()
                .state()
                .shared(WipeSupport.class, () -> new WipeSupport(new ConcurrentHashMap<>()))
                .byVersion();
        RecyclingSummary summary = RecyclingSummary.of(test.run());
        StorageState state = StorageState.parse(options.playwrightOptions().storageState);
        Optional<String> unfit =
                browser.browserType().name().equals("chromium") && works.getOrDefault(browser.version(), true)
                        ? unfitness(options, state)
                        : Optional.of("the browser cannot reset a page");
        if (unfit.isPresent()) {
            log.debug("{} gets a fresh context, because {}", test, unfit.get());
            summary.notRecycled(unfit.get());
            return Optional.empty();
        }
        Browser.NewContextOptions stateless = new Browser.NewContextOptions();
        ReflectionUtils.shallowCopyFieldState(options.playwrightOptions(), stateless);
        stateless.storageState = null;
        IdleContext.Key wanted = IdleContext.Key.of(browser, stateless);
        Consumer<RecyclablePage> begin = warm -> warm.begin(state, options.isolation() == Isolation.RECYCLE_CACHED);
        return reuse(wanted, begin, summary)
                .or(() -> warmUp(open.apply(stateless), begin, works))
                .map(warm -> {
                    contexts.adopt(warm.page().context(), test, () -> takeBack(wanted, warm, test));
                    return warm.page();
                });
    }

    private static Optional<String> unfitness(ContextOptions options, StorageState state) {
        if (options.involveFiles()) {
            return Optional.of("a test records a video or a HAR file, or loads its storage from a file");
        }
        // A reset turns scripts off and on again, which would undo this option.
        if (!requireNonNullElse(options.playwrightOptions().javaScriptEnabled, true)) {
            return Optional.of("a test has JavaScript turned off");
        }
        return state.isSimple() ? Optional.empty() : Optional.of("a sign-in holds more than cookies and web storage");
    }

    private Optional<RecyclablePage> reuse(
            IdleContext.Key wanted, Consumer<RecyclablePage> begin, RecyclingSummary summary) {
        String reason = idle.isEmpty()
                ? closedBecause
                : idle.isFor(wanted)
                        ? "the page changed between two tests"
                        : "a test has other browser options than the one before";
        closedBecause = null;
        Optional<RecyclablePage> reused = idle.take(wanted, (context, warm) -> {
            if (!warm.freshen()) {
                return Optional.empty();
            }
            begin.accept(warm);
            return Optional.of(warm);
        });
        reused.ifPresentOrElse(warm -> summary.recycled(), () -> summary.notRecycled(reason));
        return reused;
    }

    private Optional<RecyclablePage> warmUp(
            BrowserContext context, Consumer<RecyclablePage> begin, Map<String, Boolean> works) {
        String version = requireNonNull(context.browser()).version();
        try {
            RecyclablePage warm = RecyclablePage.open(context);
            if (works.getOrDefault(version, false) || warm.provesThatStorageIsCleared()) {
                works.putIfAbsent(version, true);
                begin.accept(warm);
                return Optional.of(warm);
            }
            giveUpOn(works, version, "Chromium " + version + " does not clear its storage when asked");
        } catch (PlaywrightReflection.Changed changed) {
            giveUpOn(works, version, changed.getMessage());
        } catch (PlaywrightException e) {
            // If the problem is real, the test sees it in its fresh context.
            log.debug("Could not prepare a page for recycling", e);
        }
        contexts.discard(context);
        return Optional.empty();
    }

    private static void giveUpOn(Map<String, Boolean> works, String version, @Nullable String obstacle) {
        works.put(version, false);
        log.warn("Each test gets a fresh context, because {}", obstacle);
    }

    private void takeBack(IdleContext.Key key, RecyclablePage warm, RunningTest test) {
        Optional<String> obstacle;
        try {
            obstacle = test.failures().failure() == null ? warm.wipe() : Optional.of("a test did not pass");
        } catch (PlaywrightException e) {
            if (e.getCause() instanceof InterruptedException) {
                throw e; // the browser is frozen, and closing would wait for it with no limit left
            }
            log.debug("Could not reset the page: {}", Secrets.mask(String.valueOf(e.getMessage())));
            obstacle = Optional.of("resetting the page failed");
        }
        if (obstacle.isEmpty()) {
            idle.keep(key, warm.page().context(), warm);
        } else {
            log.debug("The page of {} is not recycled: {}", test, obstacle.get());
            closedBecause = obstacle.get();
            warm.page().context().close();
        }
    }
}
