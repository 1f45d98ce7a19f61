package dev.greenroom.network;

import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.support.internal.Durations;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.json.ApplicationJson;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.opentest4j.AssertionFailedError;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Records the requests of a test's browser context, waits for them and delays their responses. */
final class ContextTraffic {

    final BrowserContext context;
    final ApplicationJson json;
    final List<Request> requests = new ArrayList<>();

    private final RunningTest test = RunningTest.current("Network");
    private final GreenroomProperties settings;
    private final Supplier<BrowserTimer> timer;

    ContextTraffic(BrowserContext context, Browsers browsers, GreenroomProperties settings, ApplicationJson json) {
        this.context = context;
        this.json = json;
        this.settings = settings;
        this.timer = SingletonSupplier.of(() -> BrowserTimer.open(browsers, test));
    }

    void startRecording() {
        context.onRequest(requests::add);
    }

    void checkAccess() {
        test.checkAccess("Network");
    }

    Consumer<Route> delayed(Duration delay, Consumer<Route> answer) {
        // A handler runs inside whichever Playwright call the test is making, so its failure must not be thrown from
        // that call.
        Consumer<Route> guarded = route -> {
            try {
                answer.accept(route);
            } catch (RuntimeException | AssertionError failure) {
                if (!context.isClosed()
                        && !String.valueOf(failure.getMessage())
                                .matches("(?is).*(has been closed|context disposed).*")) {
                    test.failures()
                            .failLater(LabelledMessage.of("The mock could not respond to " + describe(route.request()))
                                    .line("Cause", failure)
                                    .asIllegalState(failure));
                    abort(route);
                }
            }
        };
        if (delay.isZero()) {
            return guarded;
        }
        BrowserTimer ready = timer.get();
        return route -> ready.after(delay, () -> guarded.accept(route));
    }

    private static void abort(Route route) {
        try {
            route.abort();
        } catch (PlaywrightException alreadyHandled) {
            LoggerFactory.getLogger(ContextTraffic.class).debug("Could not abort a request", alreadyHandled);
        }
    }

    /** Waits for the assertion timeout, and then fails with the headline and the traffic that was seen. */
    void await(BooleanSupplier condition, String headline, Supplier<List<String>> seen) {
        checkAccess();
        Duration timeout = Timeouts.forAssertions(settings);
        try {
            context.waitForCondition(condition, new BrowserContext.WaitForConditionOptions().setTimeout((double)
                            Math.max(1, timeout.toMillis())));
        } catch (TimeoutError late) {
            throw failure(headline + " after " + Durations.inWords(timeout), seen.get());
        }
    }

    /** Processes the pending events for traffic that the pages have already sent. */
    void catchUp() {
        checkAccess();
        context.pages().forEach(OpenPages::responds);
    }

    static AssertionError failure(String headline, List<String> seen) {
        String latest = seen.stream()
                .skip(Math.max(0, seen.size() - 10))
                .map(line -> StringUtils.truncate(Secrets.mask(line), 200))
                .collect(joining("\n"));
        return new AssertionFailedError(LabelledMessage.of(headline)
                .line("Seen", seen.isEmpty() ? "nothing" : latest)
                .toString());
    }

    static String describe(Request request) {
        return request.method() + " " + request.url();
    }
}
