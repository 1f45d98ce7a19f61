package dev.greenroom.network;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.WebSocketFrame;
import com.microsoft.playwright.WebSocketRoute;
import dev.greenroom.network.internal.url.UrlPattern;
import java.util.ArrayList;
import java.util.Base64;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Mocks or inspects the WebSockets that match a URL pattern. Get one from {@link Network#webSocket} before the page
 * opens the socket.
 *
 * <pre>{@code
 * WebSocketEndpoint stock = network.webSocket("/stock").mock();
 * productPage.navigate(7);
 * stock.awaitSent("7"::equals);
 * stock.send("0");
 * }</pre>
 *
 * <p>All frames are recorded, so a wait also finds a frame that arrived before it started. Binary frames are returned
 * in Base64.
 */
public final class WebSocketEndpoint {

    private final ContextTraffic traffic;
    private final UrlPattern pattern;
    private final List<String> sent = new ArrayList<>();
    private final List<String> received = new ArrayList<>();
    private final List<WebSocketRoute> mocked = new ArrayList<>();

    private WebSocketEndpoint(ContextTraffic traffic, UrlPattern pattern) {
        this.traffic = traffic;
        this.pattern = pattern;
    }

    static WebSocketEndpoint capturing(ContextTraffic traffic, UrlPattern pattern) {
        traffic.checkAccess();
        WebSocketEndpoint endpoint = new WebSocketEndpoint(traffic, pattern);
        traffic.context.pages().forEach(endpoint::capture);
        traffic.context.onPage(endpoint::capture);
        return endpoint;
    }

    private void capture(Page page) {
        page.onWebSocket(socket -> {
            if (pattern.matchesUrl(socket.url())) {
                socket.onFrameSent(frame -> sent.add(textOf(frame)));
                socket.onFrameReceived(frame -> received.add(textOf(frame)));
            }
        });
    }

    /** Mocks the server for pages that load after this call. The mock sends nothing until you call {@link #send}. */
    public WebSocketEndpoint mock() {
        return mock(frame -> null);
    }

    /**
     * Mocks the server, and replies to each frame from the page with the function's result. Return {@code null} to send
     * no reply.
     */
    public WebSocketEndpoint mock(Function<String, @Nullable String> answer) {
        traffic.context.routeWebSocket(pattern::matchesUrl, socket -> {
            mocked.add(socket);
            socket.onClose((code, reason) -> {
                mocked.remove(socket);
                socket.close();
            });
            socket.onMessage(frame -> {
                sent.add(textOf(frame));
                Optional.ofNullable(answer.apply(textOf(frame))).ifPresent(reply -> deliver(socket, reply));
            });
        });
        return this;
    }

    /** Waits until a page has connected to the mock, and sends a frame to every connected page. */
    public void send(String frame) {
        traffic.catchUp();
        traffic.await(() -> !mocked.isEmpty(), "No page has connected to a mock of " + pattern, List::of);
        List.copyOf(mocked).forEach(socket -> deliver(socket, frame));
    }

    private void deliver(WebSocketRoute socket, String frame) {
        received.add(frame);
        socket.send(frame);
    }

    /** Returns the frames that pages have sent so far. */
    public List<String> sent() {
        traffic.catchUp();
        return List.copyOf(sent);
    }

    /** Returns the frames that pages have received so far. */
    public List<String> received() {
        traffic.catchUp();
        return List.copyOf(received);
    }

    /** Waits until a page has sent a matching frame, and returns the first one. */
    public String awaitSent(Predicate<String> wanted) {
        return await(sent, wanted, "No matching frame was sent to " + pattern);
    }

    /** Waits until a page has received a matching frame, and returns the first one. */
    public String awaitReceived(Predicate<String> wanted) {
        return await(received, wanted, "No matching frame was received from " + pattern);
    }

    private String await(List<String> frames, Predicate<String> wanted, String headline) {
        traffic.await(() -> frames.stream().anyMatch(wanted), headline, () -> frames);
        return frames.stream().filter(wanted).findFirst().orElseThrow();
    }

    private static String textOf(WebSocketFrame frame) {
        return frame.text() != null ? frame.text() : Base64.getEncoder().encodeToString(frame.binary());
    }
}
