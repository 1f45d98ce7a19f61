package dev.greenroom.runtime.internal.timeline;

import static java.util.Objects.requireNonNullElseGet;

import java.time.Duration;
import java.util.function.IntSupplier;
import org.jspecify.annotations.Nullable;

/** One HTTP request and its response, as the application or else the browser saw them. */
public final class Exchange {

    /** Who sent a request. */
    public enum Kind {
        /** A browser that loads a document. */
        NAVIGATION,
        /** A navigation with a query that a page began, as a search form does. */
        SEARCH,
        /** The API seeder, which reports a refusal itself, and expects some. */
        SEEDING,
        OTHER;

        public boolean loadsAPage() {
            return this == NAVIGATION || this == SEARCH;
        }
    }

    private final long started = System.nanoTime();
    private final String method;
    private final String path;
    private final @Nullable String query;
    private final Kind kind;
    private IntSupplier status;
    private @Nullable Duration duration;
    private @Nullable String location;
    private @Nullable String remark;
    private @Nullable String controller;
    private boolean answeredByFilter;

    /** {@code statusSoFar} returns 0 until the response is on its way. It is not called after {@link #finish}. */
    public Exchange(String method, String path, @Nullable String query, Kind kind, IntSupplier statusSoFar) {
        this.method = method;
        this.path = path;
        this.query = query;
        this.kind = kind;
        this.status = statusSoFar;
    }

    /** An error page finishes a request a second time. The status is 0 if there was no response. */
    public synchronized void finish(int finalStatus, @Nullable String locationHeader) {
        status = () -> finalStatus;
        location = finalStatus / 100 == 3 ? locationHeader : null;
        duration = Duration.ofNanos(System.nanoTime() - started);
    }

    /** Adds what is known about the reason for the response. */
    public synchronized void remark(String text) {
        remark = text;
    }

    /** Names the controller method whose call ended in an exception. */
    public synchronized void failedIn(String controllerMethod) {
        controller = controllerMethod;
    }

    /** Notes that no controller saw the request. */
    public synchronized void answeredByFilter() {
        answeredByFilter = true;
    }

    public long started() {
        return started;
    }

    public String method() {
        return method;
    }

    /** Without the query. For a request that only the browser saw, it starts with the origin. */
    public String path() {
        return path;
    }

    public Kind kind() {
        return kind;
    }

    public synchronized int status() {
        return status.getAsInt();
    }

    public synchronized boolean hasEnded() {
        return duration != null;
    }

    /** False for a response that is being streamed, although that has not ended either. */
    public synchronized boolean isUnanswered() {
        return duration == null && status() == 0;
    }

    /** So far, if it is still running. */
    public synchronized Duration duration() {
        return requireNonNullElseGet(duration, () -> Duration.ofNanos(System.nanoTime() - started));
    }

    /** Where a redirect leads. */
    public synchronized @Nullable String location() {
        return location;
    }

    public synchronized @Nullable String remark() {
        return remark;
    }

    public synchronized @Nullable String failedController() {
        return controller;
    }

    public synchronized boolean wasAnsweredByFilter() {
        return answeredByFilter;
    }

    /** Such as "GET /cart answered 200". */
    public synchronized String outcome() {
        if (status() == 0) {
            return this + (duration == null ? " is still running" : " got no response");
        }
        return this + " answered " + status();
    }

    @Override
    public String toString() {
        return method + " " + path + (query == null ? "" : "?" + query);
    }
}
