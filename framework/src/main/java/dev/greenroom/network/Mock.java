package dev.greenroom.network;

import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import dev.greenroom.network.internal.url.UrlPattern;
import java.time.Duration;
import java.util.HashSet;
import java.util.Set;
import java.util.function.Consumer;

/** One thing that a test does to the requests that match a pattern. */
final class Mock {

    /** What becomes of a request. */
    enum Effect {
        /** The mock decides the response. */
        ANSWERS,
        /** It changes or delays the request, which then goes on. */
        CHANGES,
        NONE
    }

    final UrlPattern pattern;
    final Effect effect;
    final Duration delay;
    final Consumer<Route> action;

    private final Set<Request> applied = new HashSet<>();
    private final int times;

    Mock(UrlPattern pattern, Effect effect, Duration delay, int times, Consumer<Route> action) {
        this.pattern = pattern;
        this.effect = effect == Effect.NONE && !delay.isZero() ? Effect.CHANGES : effect;
        this.delay = delay;
        this.times = times;
        this.action = action;
    }

    /** Playwright's own count would include requests with another method. */
    boolean wants(Request request) {
        return applied.size() < times && pattern.matches(request.method(), request.url());
    }

    void markApplied(Request request) {
        applied.add(request);
    }

    boolean wasAppliedTo(Request request) {
        return applied.contains(request);
    }
}
