package dev.greenroom.browser.internal.reuse;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.browser.internal.options.ContextOptions;
import java.util.Optional;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Keeps one context between two tests. The next test gets it only if it wants the same browser and options and the context
 * still works. Otherwise the context is closed.
 *
 * @param <T> what is kept with the context
 */
final class IdleContext<T> {

    /** Equal for tests that can use the same context. */
    record Key(Browser browser, String options) {

        static Key of(Browser browser, Browser.NewContextOptions options) {
            return new Key(browser, ContextOptions.fingerprint(options));
        }
    }

    private record Kept<T>(Key key, BrowserContext context, T value) {}

    private final WorkerContexts contexts;
    private @Nullable Kept<T> kept;

    IdleContext(WorkerContexts contexts) {
        this.contexts = contexts;
    }

    boolean isEmpty() {
        return kept == null;
    }

    boolean isFor(Key wanted) {
        return kept != null && kept.key().equals(wanted);
    }

    void keep(Key key, BrowserContext context, T value) {
        kept = new Kept<>(key, context, value);
    }

    /** {@code prepare} makes the context ready for a test, and returns empty if it is unusable. */
    <R> Optional<R> take(Key wanted, BiFunction<BrowserContext, T, Optional<R>> prepare) {
        Kept<T> taken = kept;
        kept = null;
        if (taken == null) {
            return Optional.empty();
        }
        Optional<R> ready = Optional.empty();
        try {
            if (taken.key().equals(wanted)) {
                ready = prepare.apply(taken.context(), taken.value());
            }
        } catch (PlaywrightException diedWhileIdle) {
            LoggerFactory.getLogger(IdleContext.class).debug("The idle page is not responding", diedWhileIdle);
        }
        if (ready.isEmpty()) {
            contexts.discard(taken.context());
        }
        return ready;
    }
}
