package dev.greenroom.browser.internal.reuse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.Secrets;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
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

    public PageRecycler(WorkerContexts contexts) {
        this.contexts = contexts;
        this.idle = new IdleContext<>(contexts);
    }

    /** Returns empty if the test needs a fresh context. {@code open} creates a context that has no owner. */
    public Optional<Page> lend(
            RunningTest test,
            Browser browser,
            Browser.NewContextOptions options,
            Function<Browser.NewContextOptions, BrowserContext> open) {
        Map<String, Boolean> works = test.run()
                .state()
                .shared(WipeSupport.class, () -> new WipeSupport(new ConcurrentHashMap<>()))
                .byVersion();
        StorageState state = StorageState.parse(options.storageState);
        // A reset turns scripts off and on again, which would undo this option.
        boolean scripts = requireNonNullElse(options.javaScriptEnabled, true);
        if (!scripts || !state.isSimple() || !works.getOrDefault(browser.version(), true)) {
            return Optional.empty();
        }
        Browser.NewContextOptions stateless = new Browser.NewContextOptions();
        ReflectionUtils.shallowCopyFieldState(options, stateless);
        stateless.storageState = null;
        IdleContext.Key wanted = IdleContext.Key.of(browser, stateless);
        return idle.take(wanted, (context, warm) -> reuse(warm, state))
                .or(() -> warmUp(open.apply(stateless), state, works))
                .map(warm -> {
                    contexts.adopt(warm.page().context(), test, () -> takeBack(wanted, warm, test));
                    return warm.page();
                });
    }

    private static Optional<RecyclablePage> reuse(RecyclablePage warm, StorageState state) {
        if (!warm.freshen()) {
            return Optional.empty();
        }
        warm.begin(state);
        return Optional.of(warm);
    }

    private Optional<RecyclablePage> warmUp(BrowserContext context, StorageState state, Map<String, Boolean> works) {
        String version = requireNonNull(context.browser()).version();
        try {
            RecyclablePage warm = RecyclablePage.open(context);
            if (works.getOrDefault(version, false) || warm.provesThatStorageIsCleared()) {
                works.putIfAbsent(version, true);
                warm.begin(state);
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
            obstacle = test.failures().failure() == null ? warm.wipe() : Optional.of("the test did not pass");
        } catch (PlaywrightException e) {
            if (e.getCause() instanceof InterruptedException) {
                throw e; // the browser is frozen, and closing would wait for it with no limit left
            }
            obstacle = Optional.of(Secrets.mask(String.valueOf(e.getMessage())));
        }
        if (obstacle.isEmpty()) {
            idle.keep(key, warm.page().context(), warm);
        } else {
            log.debug("The page of {} is not recycled: {}", test, obstacle.get());
            warm.page().context().close();
        }
    }
}
