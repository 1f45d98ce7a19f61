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

/** Some WebSockets of the browser. Frames are kept, so a wait also finds one that came before it. Binary frames are given in Base64. */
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

    /** Stands in for the server in pages that load from now on. It says nothing until {@link #send} is called. */
    public WebSocketEndpoint mock() {
        return mock(frame -> null);
    }

    /** Stands in for the server, and answers each frame of the page. Null is no answer. */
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

    /** Waits until a page has connected to the mock, and sends a frame to all that have. */
    public void send(String frame) {
        traffic.catchUp();
        traffic.await(() -> !mocked.isEmpty(), "No page has connected to a mock of " + pattern, List::of);
        List.copyOf(mocked).forEach(socket -> deliver(socket, frame));
    }

    private void deliver(WebSocketRoute socket, String frame) {
        received.add(frame);
        socket.send(frame);
    }

    /** The frames that pages have sent so far. */
    public List<String> sent() {
        traffic.catchUp();
        return List.copyOf(sent);
    }

    /** The frames that pages have received so far. */
    public List<String> received() {
        traffic.catchUp();
        return List.copyOf(received);
    }

    /** Waits until a page has sent such a frame, and gives the first. */
    public String awaitSent(Predicate<String> wanted) {
        return await(sent, wanted, "No such frame was sent to " + pattern);
    }

    /** Waits until a page has received such a frame, and gives the first. */
    public String awaitReceived(Predicate<String> wanted) {
        return await(received, wanted, "No such frame was received from " + pattern);
    }

    private String await(List<String> frames, Predicate<String> wanted, String headline) {
        traffic.await(() -> frames.stream().anyMatch(wanted), headline, () -> frames);
        return frames.stream().filter(wanted).findFirst().orElseThrow();
    }

    private static String textOf(WebSocketFrame frame) {
        return frame.text() != null ? frame.text() : Base64.getEncoder().encodeToString(frame.binary());
    }
}
