package dev.greenroom.network;

import com.microsoft.playwright.Frame;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Route;
import dev.greenroom.network.internal.url.UrlPattern;
import dev.greenroom.support.internal.TextFiles;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import org.slf4j.LoggerFactory;

/**
 * A mock of a stream of server-sent events (SSE). Get one from {@link Endpoint#replyEventStream} before the page loads.
 *
 * <pre>{@code
 * EventStream stock = network.endpoint("GET /stock").replyEventStream();
 * productPage.navigate(7);
 * stock.send("sold-out", Map.of("product", 7));
 * }</pre>
 *
 * <p>Each method waits until a page has connected, and then acts on every open connection. An object is serialized as
 * JSON, and a string is sent unchanged.
 *
 * @since 0.2.0
 */
public final class EventStream {

    /** Playwright can only send a response whole, so a script in the page keeps the stream open. */
    private static final String INSTALL =
            "(" + TextFiles.resource("streams.js", EventStream.class).replace("export ", "") + ")()";

    private static final String CALL =
            "([id, action, ...rest]) => globalThis[Symbol.for('greenroom.streams')]?.(id, action, rest) ?? 0";

    private final String id = UUID.randomUUID().toString();
    private final ContextTraffic traffic;
    private final UrlPattern pattern;
    private final Set<Frame> frames = new LinkedHashSet<>();

    private EventStream(ContextTraffic traffic, UrlPattern pattern) {
        this.traffic = traffic;
        this.pattern = pattern;
    }

    static EventStream install(ContextTraffic traffic, UrlPattern pattern) {
        traffic.context.addInitScript(INSTALL);
        return new EventStream(traffic, pattern);
    }

    /** The script finds the id in the content type for {@code fetch}, and in the first event for {@code EventSource}. */
    void open(Route route) {
        if (!ServiceWorkers.sent(route.request())) {
            frames.add(route.request().frame());
        } else {
            traffic.context.pages().forEach(page -> frames.add(page.mainFrame()));
        }
        route.fulfill(new Route.FulfillOptions()
                .setContentType("text/event-stream; greenroom=" + id)
                .setBody("retry: " + Integer.MAX_VALUE + "\nevent: greenroom\ndata: " + id + "\n\n"));
    }

    /** Sends an event without a name, which an {@code EventSource} passes to {@code onmessage}. */
    public void send(Object data) {
        send("", data);
    }

    /** Sends a named event. */
    public void send(String event, Object data) {
        if (event.contains("\n") || event.contains("\r")) {
            throw new IllegalArgumentException("The name of an event cannot contain a line break");
        }
        String text = data instanceof String given ? given : traffic.json.write(data);
        deliver(List.of(id, "send", event, text.replaceAll("\r\n?", "\n")));
    }

    /** Ends the response. An {@code EventSource} gets an {@code error} event, and does not reconnect by itself. */
    public void end() {
        deliver(List.of(id, "end"));
    }

    private void deliver(List<String> call) {
        traffic.await(
                () -> connectionsReachedBy(List.of(id, "count")) > 0,
                "No page that loaded after the mock of " + pattern + " is connected to it",
                () -> traffic.requests.stream().map(ContextTraffic::describe).toList());
        connectionsReachedBy(call);
    }

    private int connectionsReachedBy(List<String> call) {
        int connections = 0;
        for (Frame frame : List.copyOf(frames)) {
            try {
                connections += frame.evaluate(CALL, call) instanceof Number reached ? reached.intValue() : 0;
            } catch (PlaywrightException documentIsGone) {
                LoggerFactory.getLogger(EventStream.class).debug("A page has left the stream", documentIsGone);
            }
        }
        return connections;
    }
}
