package dev.greenroom.expect;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.APIResponseAssertions;
import com.microsoft.playwright.assertions.LocatorAssertions;
import com.microsoft.playwright.assertions.PageAssertions;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.browser.internal.locators.LocatorText;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.OptionalDependencies;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.function.Executable;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * Provides the assertions that Playwright for Java does not have: soft assertions, polling, screenshot comparison,
 * performance budgets and accessibility checks. Inject it as a bean.
 *
 * <pre>{@code
 * expect.soft().as("the cart's total").that(total).hasText("99.50");
 * expect.poll(() -> request.get("orders/7").status(), status -> assertThat(status).isEqualTo(200));
 * expect.screenshot(page).matches("cart");
 * }</pre>
 *
 * <p>It is immutable. {@link #soft}, {@link #as}, {@link #within} and {@link #every} each return a configured copy,
 * which you can keep in a field.
 */
@Lazy
public final class Expect {

    private static final List<Duration> INTERVALS =
            Stream.of(100, 250, 500, 1_000).map(Duration::ofMillis).toList();

    private final AssertionOptions options;
    private final ScreenshotProperties screenshots;

    @Autowired
    Expect(Environment environment) {
        this(
                new AssertionOptions(GreenroomProperties.of(environment), null, INTERVALS, false, ""),
                Binder.get(environment).bindOrCreate("greenroom.screenshots", ScreenshotProperties.class));
    }

    private Expect(AssertionOptions options, ScreenshotProperties screenshots) {
        this.options = options;
        this.screenshots = screenshots;
    }

    /**
     * Returns a copy whose assertions are soft: the test continues after a failure, and all the failures are reported
     * at its end.
     */
    public Expect soft() {
        return with(options.timeout(), options.intervals(), true, options.message());
    }

    /** Returns a copy whose failures start with this message. */
    public Expect as(String message) {
        return with(options.timeout(), options.intervals(), options.soft(), message);
    }

    /** Returns a copy that uses this timeout instead of {@code greenroom.assertion-timeout}. */
    public Expect within(Duration timeout) {
        if (timeout.isNegative()) {
            throw new IllegalArgumentException("A timeout cannot be negative, but got " + timeout);
        }
        return with(timeout, options.intervals(), options.soft(), options.message());
    }

    /**
     * Returns a copy that waits for these intervals between attempts, and repeats the last interval. Playwright's own
     * assertions are not affected.
     */
    public Expect every(Duration... intervals) {
        if (intervals.length == 0 || Stream.of(intervals).anyMatch(Duration::isNegative)) {
            throw new IllegalArgumentException("Pass at least one interval, and no negative ones");
        }
        return with(options.timeout(), List.of(intervals), options.soft(), options.message());
    }

    private Expect with(@Nullable Duration timeout, List<Duration> intervals, boolean soft, String message) {
        return new Expect(new AssertionOptions(options.settings(), timeout, intervals, soft, message), screenshots);
    }

    /** Returns Playwright's assertions for an element, with this object's timeout, message and soft mode. */
    public LocatorAssertions that(Locator element) {
        return new PlaywrightProxy<>(LocatorAssertions.class, PlaywrightAssertions.assertThat(element), options)
                .create();
    }

    /** Returns Playwright's assertions for a page, with this object's timeout, message and soft mode. */
    public PageAssertions that(Page page) {
        return new PlaywrightProxy<>(PageAssertions.class, PlaywrightAssertions.assertThat(page), options).create();
    }

    /** Returns Playwright's assertions for an API response, with this object's message and soft mode. */
    public APIResponseAssertions that(APIResponse response) {
        return new PlaywrightProxy<>(APIResponseAssertions.class, PlaywrightAssertions.assertThat(response), options)
                .create();
    }

    /** Asserts with a custom matcher, and retries until it matches or the timeout runs out. */
    public <S> void that(S subject, Expectation<? super S> expectation) {
        options.run(() -> options.retry(() -> expectation.complaint(subject)).ifPresent(received -> {
            throw new AssertionFailedError(LabelledMessage.of("An expectation is still not met " + options.after())
                    .line("Subject", subject instanceof Locator element ? LocatorText.of(element) : subject)
                    .line("Expected", expectation)
                    .line("Received", received)
                    .toString());
        }));
    }

    /** Runs any other assertion once, such as one of AssertJ's, with this object's message and soft mode. */
    public void check(Runnable assertion) {
        options.run(assertion);
    }

    /**
     * Reads a value repeatedly until the assertion passes or the timeout runs out. If reading the value throws, this
     * method fails immediately.
     */
    public <T extends @Nullable Object> void poll(Supplier<T> read, Consumer<T> assertion) {
        retry(() -> {
            T value = read.get();
            try {
                assertion.accept(value);
                return Optional.empty();
            } catch (AssertionError failure) {
                return Optional.of(failure);
            }
        });
    }

    /**
     * Retries a block until it completes without throwing, or the timeout runs out. A running attempt is not
     * interrupted, so use short timeouts inside the block.
     */
    public void toPass(Executable block) {
        retry(() -> {
            try {
                block.execute();
                return Optional.empty();
            } catch (TestAbortedException | VirtualMachineError notAFailure) {
                throw notAFailure;
            } catch (Throwable failure) {
                if (failure instanceof InterruptedException) {
                    Thread.currentThread().interrupt();
                }
                return Optional.of(failure);
            }
        });
    }

    private void retry(Supplier<Optional<Throwable>> attempt) {
        options.run(() -> options.retry(attempt).ifPresent(last -> {
            throw new AssertionFailedError(
                    LabelledMessage.of("Still failing " + options.after())
                            .line("Last", last instanceof AssertionError ? last.getMessage() : last)
                            .toString(),
                    last);
        }));
    }

    /** Starts a comparison of a screenshot of the page with a baseline image. */
    public ScreenshotAssertions screenshot(Page page) {
        return new ScreenshotAssertions(page, null, options, screenshots);
    }

    /** Starts a comparison of a screenshot of an element with a baseline image. */
    public ScreenshotAssertions screenshot(Locator element) {
        return new ScreenshotAssertions(element.page(), element, options, screenshots);
    }

    /** Starts an accessibility check of the page. It needs the optional dependency axe-core. */
    public AccessibilityAssertions accessibility(Page page) {
        OptionalDependencies.require(
                "com.deque.html.axecore.playwright.AxeBuilder",
                "The accessibility check needs axe-core, which is not on the classpath",
                "com.deque.html.axe-core:playwright:4.11.3");
        return new AccessibilityAssertions(page, options);
    }

    /**
     * Asserts that no performance metric of the loaded page exceeds its limit. Times are in milliseconds. A limit for a
     * metric that the browser did not measure fails the assertion.
     */
    public void withinBudget(Page page, Map<Metric, ? extends Number> limits) {
        options.run(() -> PageMetrics.of(page).check(limits));
    }
}
