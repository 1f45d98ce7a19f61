package dev.greenroom.browser.internal.calls;

import com.google.gson.JsonObject;
import dev.greenroom.runtime.internal.RunningTest;
import java.util.Deque;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.CopyOnWriteArraySet;

/** The few calls of a test that can explain its failure. */
public final class CallHistory {

    /** A test that polls can fail the same call very often. */
    private static final int MOST = 50;

    private final Deque<FailedCall> failed = new ConcurrentLinkedDeque<>();
    private final Set<String> urlPatterns = new CopyOnWriteArraySet<>();
    private final Set<String> mocked = ConcurrentHashMap.newKeySet();
    private volatile String lastNavigation = "";
    private volatile boolean routed;

    private CallHistory() {}

    public static CallHistory of(RunningTest test) {
        return test.state().get(CallHistory.class, CallHistory::new);
    }

    /** The call that threw this exception, if one did. */
    public Optional<FailedCall> behind(Throwable failure) {
        return failed.stream().filter(call -> call.caused(failure)).findFirst();
    }

    /** The latest argument of {@code navigate}, as it was written. */
    public String lastNavigation() {
        return lastNavigation;
    }

    /** The globs that were given to methods such as {@code route} and {@code waitForURL}. */
    public Set<String> urlPatterns() {
        return urlPatterns;
    }

    /** Whether the test has routes, but none of them answered a request for this URL. */
    public boolean routesMissed(String url) {
        return routed && !mocked.contains(url);
    }

    void mocked(String url) {
        mocked.add(url);
    }

    void sent(String method, JsonObject parameters) {
        switch (method) {
            case "goto" -> lastNavigation = parameters.get("url").getAsString();
            case "globToRegex" -> urlPatterns.add(parameters.get("glob").getAsString());
            case "setNetworkInterceptionPatterns" ->
                routed |= !parameters.getAsJsonArray("patterns").isEmpty();
            default -> {}
        }
    }

    void failed(FailedCall call) {
        failed.addFirst(call);
        if (failed.size() > MOST) {
            failed.removeLast();
        }
    }
}
