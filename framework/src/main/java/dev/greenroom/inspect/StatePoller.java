package dev.greenroom.inspect;

import com.microsoft.playwright.Locator;
import dev.greenroom.browser.internal.locators.LocatorText;
import dev.greenroom.support.internal.Durations;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** Repeats a query until it passes or times out. The browser's animation frames pace it, so it never sleeps. */
final class StatePoller {

    private final Locator locator;
    private final Duration timeout;
    private final ElementQuery query;

    StatePoller(Locator locator, Duration timeout, ElementQuery query) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("A timeout cannot be negative, but got " + timeout);
        }
        this.locator = locator;
        this.timeout = timeout;
        this.query = query;
    }

    /**
     * Runs the query at least once.
     *
     * @param complaint returns what is still wrong with the results, or null if nothing is
     * @param headline such as "Element is not visible"
     */
    void until(
            Function<List<CheckResult>, @Nullable String> complaint,
            String headline,
            Function<String, Throwable> failure) {
        long start = System.nanoTime();
        while (true) {
            // Decided before the query, so that the last query starts after the timeout and none is cut short.
            boolean last = Duration.ofNanos(System.nanoTime() - start).compareTo(timeout) >= 0;
            String reason;
            try {
                reason = complaint.apply(query.askOne());
            } catch (ElementQuery.SeveralMatches several) {
                reason = String.valueOf(several.getMessage());
            }
            if (reason == null) {
                return;
            }
            if (last) {
                Throwable thrown = failure.apply(LabelledMessage.of(headline + " after " + Durations.inWords(timeout))
                        .line("Element", LocatorText.of(locator))
                        .line("Reason", reason)
                        .line("Page", locator.page().url())
                        .toString());
                FailureDiagnosis.remember(thrown, query);
                ReflectionUtils.rethrowRuntimeException(thrown);
            }
            query.afterAFrame();
        }
    }
}
