package dev.greenroom.browser.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.env.internal.Secrets;
import dev.greenroom.fixture.internal.RunningTest;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.ReflectionUtils;

/** Lends a worker's one warm page to a test, and takes it back. Whenever there is doubt, the page goes. */
final class Recycler {

    private static final Logger log = LoggerFactory.getLogger(Recycler.class);

    /** By the browser's version. */
    private static final Map<String, Boolean> WORKS = new ConcurrentHashMap<>();

    private record Kept(WarmPage warm, String options) {}

    private final WorkerBrowsers browsers;
    private @Nullable Kept idle;

    Recycler(WorkerBrowsers browsers) {
        this.browsers = browsers;
    }

    /** Empty if only a fresh context will do. {@code open} makes a context that belongs to nobody. */
    Optional<Page> lend(
            RunningTest test,
            Browser browser,
            Browser.NewContextOptions options,
            Function<Browser.NewContextOptions, BrowserContext> open) {
        StorageState state = StorageState.parse(options.storageState);
        // A wipe turns scripts off and on again, with the switch that this option uses.
        boolean scripts = requireNonNullElse(options.javaScriptEnabled, true);
        if (!scripts || !state.isSimple() || !WORKS.getOrDefault(browser.version(), true)) {
            return Optional.empty();
        }
        Browser.NewContextOptions stateless = new Browser.NewContextOptions();
        ReflectionUtils.shallowCopyFieldState(options, stateless);
        stateless.storageState = null;
        String wanted = ContextOptions.fingerprint(stateless);
        return takeIdle(browser, wanted, state)
                .or(() -> warmUp(open.apply(stateless), state))
                .map(warm -> {
                    browsers.adopt(warm.page().context(), test, () -> takeBack(new Kept(warm, wanted), test));
                    return warm.page();
                });
    }

    private Optional<WarmPage> takeIdle(Browser browser, String options, StorageState state) {
        Kept kept = idle;
        idle = null;
        if (kept == null) {
            return Optional.empty();
        }
        BrowserContext context = kept.warm().page().context();
        try {
            if (context.browser() == browser
                    && kept.options().equals(options)
                    && kept.warm().freshen()) {
                kept.warm().begin(state);
                return Optional.of(kept.warm());
            }
        } catch (PlaywrightException diedWhileIdle) {
            log.debug("The warm page does not answer", diedWhileIdle);
        }
        browsers.discard(context);
        return Optional.empty();
    }

    private Optional<WarmPage> warmUp(BrowserContext context, StorageState state) {
        String version = requireNonNull(context.browser()).version();
        try {
            WarmPage warm = new WarmPage(context);
            if (WORKS.getOrDefault(version, false) || warm.provesThatStorageIsCleared()) {
                WORKS.putIfAbsent(version, true);
                warm.begin(state);
                return Optional.of(warm);
            }
            giveUpOn(version, "Chromium " + version + " does not clear its storage when asked");
        } catch (Internals.Changed changed) {
            giveUpOn(version, changed.getMessage());
        } catch (PlaywrightException e) {
            // If it is a fault, the fresh context shows it to the test.
            log.debug("Could not warm a page up", e);
        }
        browsers.discard(context);
        return Optional.empty();
    }

    private static void giveUpOn(String version, @Nullable String obstacle) {
        WORKS.put(version, false);
        log.warn("Each test gets a fresh context, because {}", obstacle);
    }

    private void takeBack(Kept kept, RunningTest test) {
        Optional<String> obstacle;
        try {
            obstacle = test.verdict().failure() == null ? kept.warm().wipe() : Optional.of("the test did not pass");
        } catch (PlaywrightException e) {
            if (e.getCause() instanceof InterruptedException) {
                throw e; // the browser is frozen, and closing would wait for it with no limit left
            }
            obstacle = Optional.of(Secrets.mask(String.valueOf(e.getMessage())));
        }
        if (obstacle.isEmpty()) {
            idle = kept;
        } else {
            log.debug("The page of {} is not recycled: {}", test, obstacle.get());
            kept.warm().page().context().close();
        }
    }
}
