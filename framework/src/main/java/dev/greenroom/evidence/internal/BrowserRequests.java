package dev.greenroom.evidence.internal;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Request;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.browser.internal.PageLog;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import java.net.URL;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.context.annotation.Lazy;

/** Adds to a test's timeline the requests that only the browser sees: those to any server but the observed application. */
@Lazy
public final class BrowserRequests implements OpenPages.Watcher {

    private static final Pattern URL =
            Pattern.compile("(https?://)(?:[^/@]*@)?([^/?#:]+|\\[[^]]+])(:\\d+)?([^?#]*)(?:\\?([^#]*))?.*");

    BrowserRequests() {}

    @Override
    public void opened(RunningTest test, OpenPages pages, BrowserContext context) {
        Timeline timeline = Activity.timelineOf(test);
        Optional<String> observedPort = ObservedApplication.in(test.context())
                .flatMap(ObservedApplication::port)
                .map(port -> ":" + port);
        Map<Request, Exchange> pending = new HashMap<>();
        context.onRequest(request -> {
            Matcher url = URL.matcher(request.url());
            if (url.matches()
                    && observedPort.filter(port -> port.equals(url.group(3))).isEmpty()) {
                Exchange exchange = new Exchange(
                        request.method(),
                        url.group(1) + url.group(2) + requireNonNullElse(url.group(3), "") + url.group(4),
                        url.group(5),
                        loadsAPage(request) ? Exchange.Kind.NAVIGATION : Exchange.Kind.OTHER,
                        () -> 0);
                pending.put(request, exchange);
                timeline.requests().add(exchange);
            }
        });
        context.onResponse(response -> Optional.ofNullable(pending.remove(response.request()))
                .ifPresent(exchange ->
                        exchange.finish(response.status(), response.headers().get("location"))));
        context.onRequestFailed(request -> Optional.ofNullable(pending.remove(request))
                .ifPresent(exchange -> {
                    exchange.finish(0, null);
                    if (!PageLog.wasGivenUp(request)) {
                        exchange.remark(String.valueOf(request.failure()));
                    }
                }));
    }

    private static boolean loadsAPage(Request request) {
        try {
            return request.isNavigationRequest() && request.frame().parentFrame() == null;
        } catch (PlaywrightException popupHasNoFrameYet) {
            return false;
        }
    }
}
