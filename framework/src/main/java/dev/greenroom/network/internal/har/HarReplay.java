package dev.greenroom.network.internal.har;

import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.network.internal.url.UrlPattern;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import org.opentest4j.AssertionFailedError;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;

/** Answers a test's requests from a HAR file. Playwright's own replay always gives a request its first recorded reply. */
public final class HarReplay {

    private static final String RECORD_AGAIN = "record it again with -Dgreenroom.har.update=true";

    /** As many as a browser follows. */
    private static final int MOST_REDIRECTS = 20;

    private final RunningTest test;
    private final Path file;
    private final UrlPattern pattern;
    private final RecordedReplies replies;

    private HarReplay(RunningTest test, Path file, UrlPattern pattern, RecordedReplies replies) {
        this.test = test;
        this.file = file;
        this.pattern = pattern;
        this.replies = replies;
    }

    public static void start(RunningTest test, BrowserContext context, Path file, String text, UrlPattern pattern) {
        HarReplay replay = new HarReplay(test, file, pattern, new RecordedReplies(entriesOf(file, text)));
        test.state().get(HarReplay.class, () -> replay);
        context.route(url -> true, replay::answer);
        context.onResponse(response -> {
            if (!response.fromServiceWorker()) {
                replay.refuseRedirected(response.request());
            }
        });
        test.onFailure((failure, details) -> details.line("Masked", replay.maskedFields()));
    }

    private static JsonNode entriesOf(Path file, String text) {
        LabelledMessage notHar = LabelledMessage.of(file + " is not a HAR file").action(RECORD_AGAIN);
        try {
            if (JsonMapper.shared().readTree(text).at("/log/entries") instanceof ArrayNode entries) {
                return entries;
            }
        } catch (JacksonException notJson) {
            throw notHar.asIllegalState();
        }
        throw notHar.asIllegalState();
    }

    /** Answers a request that matches the pattern, and lets any other through. */
    public void answer(Route route) {
        Request request = route.request();
        if (pattern.matches(request.method(), request.url())) {
            answer(route, request.method(), request.url(), 0);
        } else {
            route.fallback();
        }
    }

    private void answer(Route route, String method, String url, int redirects) {
        String body = method.equals("GET") ? null : route.request().postData();
        HarEntry entry = redirects > MOST_REDIRECTS
                ? null
                : replies.take(method, url, body).orElse(null);
        if (entry == null) {
            fail(LabelledMessage.of("A request is not in " + file)
                    .line("Request", method + " " + url)
                    .line(
                            "Similar",
                            replies.similarTo(url).stream()
                                    .map(similar -> similar + (similar.isFor(method, url) ? ", with another body" : ""))
                                    .distinct()
                                    .limit(3)
                                    .collect(joining("\n")))
                    .action(RECORD_AGAIN + ", or narrow the url of @Har"));
            route.abort();
        } else if (entry.status() > 0) {
            respond(route, entry, redirects);
        } else if (!entry.isUnanswered()) {
            route.abort();
        }
    }

    /** The browser would follow a redirect to the real server, so one that stays within the pattern is followed here. */
    private void respond(Route route, HarEntry entry, int redirects) {
        boolean keepsMethod = entry.status() >= 307
                || (entry.status() != 303 && !entry.method().equals("POST"));
        String method = keepsMethod ? entry.method() : "GET";
        String target =
                entry.redirect().filter(url -> pattern.matches(method, url)).orElse(null);
        if (target == null) {
            route.fulfill(entry.response());
        } else if (route.request().isNavigationRequest() && method.equals("GET")) {
            PlaywrightReflection.call(route, "redirectNavigationRequest", target);
        } else {
            answer(route, method, target.split("#", 2)[0], redirects + 1);
        }
    }

    private void refuseRedirected(Request request) {
        Request from = request.redirectedFrom();
        if (from != null && pattern.matches(request.method(), request.url())) {
            fail(LabelledMessage.of("A redirect took a request past " + file + " to the real server")
                    .line("Request", request.method() + " " + request.url())
                    .line("From", from.method() + " " + from.url())
                    .action("widen the url of @Har to match the request that was redirected, and " + RECORD_AGAIN));
        }
    }

    private void fail(LabelledMessage message) {
        test.failures().failLater(new AssertionFailedError(message.toString()));
    }

    /** A test may fail because the page got a mask where it needed a value. */
    private String maskedFields() {
        return replies.used().stream()
                .filter(entry -> !entry.maskedNames().isEmpty())
                .map(entry -> file + " has no real value for " + String.join(", ", entry.maskedNames())
                        + " in the response to " + entry)
                .distinct()
                .limit(5)
                .collect(joining("\n"));
    }
}
