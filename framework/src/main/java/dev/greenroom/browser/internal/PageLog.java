package dev.greenroom.browser.internal;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Request;
import dev.greenroom.support.internal.Secrets;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.springframework.util.StringUtils;

/** What a test's pages logged, threw and failed to load. */
public final class PageLog {

    /** The kinds of line. */
    public enum Kind {
        CONSOLE,
        CONSOLE_ERROR,
        PAGE_ERROR,
        FAILED_REQUEST
    }

    /** One event. */
    public record Line(Kind kind, String text) {}

    /** The error texts for a request that a navigation or the page's own script cancelled. */
    private static final Pattern GIVEN_UP = Pattern.compile("(?i)ERR_ABORTED|NS_BINDING_ABORTED|cancell?ed");

    /** The limit per kind, so that a page that logs in a loop cannot hide an error or fill the heap. */
    private static final int MOST = 2_000;

    private final List<Line> lines = new ArrayList<>();
    private final Map<Kind, Integer> counts = new EnumMap<>(Kind.class);

    PageLog() {}

    public List<Line> lines() {
        return List.copyOf(lines);
    }

    void watch(BrowserContext context) {
        context.onConsoleMessage(message -> {
            if (!message.type().equals("error")) {
                add(Kind.CONSOLE, message.type() + ": " + message.text());
            } else if (!message.text().startsWith("Failed to load resource")) { // that one is a failed request
                add(Kind.CONSOLE_ERROR, message.text());
            }
        });
        context.onWebError(error -> add(Kind.PAGE_ERROR, error.error()));
        context.onResponse(response -> {
            if (response.status() >= 400) {
                failed(response.request(), "answered " + response.status());
            }
        });
        context.onRequestFailed(request -> {
            if (!wasGivenUp(request)) {
                failed(request, "failed: " + request.failure());
            }
        });
    }

    public static boolean wasGivenUp(Request request) {
        return GIVEN_UP.matcher(String.valueOf(request.failure())).find();
    }

    private void failed(Request request, String outcome) {
        add(Kind.FAILED_REQUEST, request.method() + " " + request.url() + " " + outcome);
    }

    private void add(Kind kind, String text) {
        if (counts.merge(kind, 1, Integer::sum) <= MOST) {
            lines.add(new Line(kind, text.length() > 4_000 ? StringUtils.truncate(Secrets.mask(text), 4_000) : text));
        }
    }
}
