package dev.greenroom.network;

import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Request;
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
import java.util.function.Supplier;
import org.opentest4j.AssertionFailedError;
import org.springframework.util.StringUtils;

/** Records the requests of a test's browser context, and waits for them. */
final class ContextTraffic {

    final BrowserContext context;
    final ApplicationJson json;
    final List<Request> requests = new ArrayList<>();
    final Mocks mocks;

    private final RunningTest test = RunningTest.current("Network");
    private final GreenroomProperties settings;

    ContextTraffic(BrowserContext context, Browsers browsers, GreenroomProperties settings, ApplicationJson json) {
        this.context = context;
        this.json = json;
        this.settings = settings;
        this.mocks = new Mocks(context, test, browsers);
    }

    void startRecording() {
        context.onRequest(requests::add);
    }

    void checkAccess() {
        test.checkAccess("Network");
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
