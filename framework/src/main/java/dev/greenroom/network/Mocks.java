package dev.greenroom.network;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.network.internal.har.HarReplay;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;
import org.slf4j.LoggerFactory;

/** Applies the mocks of a test's browser context, and notices the requests that get past them. */
final class Mocks {

    private final BrowserContext context;
    private final RunningTest test;
    private final Browsers browsers;
    private final List<Mock> newestFirst = new ArrayList<>();

    /** Playwright skips the earlier routes after a late fallback, so a delay is put off until the last of them. */
    private final Map<Request, Duration> delays = new HashMap<>();

    /** Playwright does not route the request that follows a redirect. These are the ones that a mock wanted. */
    private final Map<Request, Mock> redirected = new LinkedHashMap<>();

    private @Nullable BrowserTimer timer;

    Mocks(BrowserContext context, RunningTest test, Browsers browsers) {
        this.context = context;
        this.test = test;
        this.browsers = browsers;
    }

    void add(Mock mock) {
        if (newestFirst.isEmpty()) {
            context.onRequest(this::noteIfRedirected);
            test.failures().check(() -> refuseBypassed(request -> true));
            context.route(url -> !delays.isEmpty(), route -> afterDelay(route, this::release));
        }
        if (timer == null && !mock.delay.isZero()) {
            timer = BrowserTimer.open(browsers, test);
        }
        newestFirst.add(0, mock);
        context.route(mock.pattern::matchesUrl, route -> apply(mock, route));
    }

    private void apply(Mock mock, Route route) {
        Request request = route.request();
        if (!mock.wants(request)) {
            route.fallback();
            return;
        }
        mock.markApplied(request);
        if (!mock.delay.isZero()) {
            delays.merge(request, mock.delay, Duration::plus);
        }
        if (mock.effect == Mock.Effect.ANSWERS) {
            afterDelay(route, mock.action);
        } else {
            guarded(route, mock.action);
        }
    }

    private void afterDelay(Route route, Consumer<Route> action) {
        Duration delay = delays.remove(route.request());
        if (delay == null) {
            guarded(route, action);
        } else {
            requireNonNull(timer).after(delay, () -> guarded(route, action));
        }
    }

    private void release(Route route) {
        test.state().find(HarReplay.class).ifPresentOrElse(replay -> replay.answer(route), route::fallback);
    }

    /** A handler runs inside whichever Playwright call the test is making, so its failure must not be thrown from that call. */
    private void guarded(Route route, Consumer<Route> action) {
        try {
            action.accept(route);
        } catch (RuntimeException | AssertionError failure) {
            if (!context.isClosed()
                    && !String.valueOf(failure.getMessage()).matches("(?is).*(has been closed|context disposed).*")) {
                test.failures()
                        .failLater(LabelledMessage.of(
                                        "The mock could not respond to " + ContextTraffic.describe(route.request()))
                                .line("Cause", failure)
                                .asIllegalState(failure));
                abort(route);
            }
        }
    }

    private static void abort(Route route) {
        try {
            route.abort();
        } catch (PlaywrightException alreadyHandled) {
            LoggerFactory.getLogger(Mocks.class).debug("Could not abort a request", alreadyHandled);
        }
    }

    private void noteIfRedirected(Request request) {
        if (request.redirectedFrom() != null) {
            newestFirst.stream()
                    .filter(mock ->
                            mock.effect != Mock.Effect.NONE && mock.wants(request) && !carriesOver(mock, request))
                    .findFirst()
                    .ifPresent(mock -> redirected.put(request, mock));
        }
    }

    /** A delay or a header that was given to a request also holds for where it is redirected. */
    private static boolean carriesOver(Mock mock, Request request) {
        return mock.effect == Mock.Effect.CHANGES
                && Stream.iterate(request, Objects::nonNull, Request::redirectedFrom)
                        .anyMatch(mock::wasAppliedTo);
    }

    boolean wereAppliedTo(Request request) {
        return newestFirst.stream().anyMatch(mock -> mock.wasAppliedTo(request));
    }

    /** Fails if a redirect took one of these requests past its mock. Each is reported once. */
    void refuseBypassed(Predicate<Request> which) {
        List<Request> bypassed = redirected.keySet().stream()
                .filter(request -> which.test(request) && !wereAppliedTo(request) && !ServiceWorkers.answered(request))
                .toList();
        if (!bypassed.isEmpty()) {
            Request request = bypassed.get(0);
            Request first = Stream.iterate(request, Objects::nonNull, Request::redirectedFrom)
                    .reduce(request, (later, earlier) -> earlier);
            String message = LabelledMessage.of("A redirect took a request past the mock of "
                            + requireNonNull(redirected.get(request)).pattern + " to the real server")
                    .line("Request", ContextTraffic.describe(request))
                    .line("From", ContextTraffic.describe(first))
                    .action(
                            "mock the request that was redirected, because Playwright cannot intercept the one that follows")
                    .toString();
            bypassed.forEach(redirected::remove);
            throw new AssertionFailedError(message);
        }
    }
}
