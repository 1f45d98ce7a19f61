package dev.greenroom.network;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.Route;
import dev.greenroom.network.internal.url.UrlPattern;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.TextFiles;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.springframework.core.io.Resource;
import org.springframework.http.MediaType;
import org.springframework.http.MediaTypeFactory;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * Mocks, modifies and verifies the browser requests that match a URL pattern. Get one from {@link Network#endpoint}.
 *
 * <pre>{@code
 * network.endpoint("GET /delivery").times(1).replyStatus(503);
 * network.endpoint("POST /checkout").delayedBy(Duration.ofSeconds(2)).passOn();
 * }</pre>
 *
 * <p>It is immutable. {@link #delayedBy} and {@link #times} return a copy, and apply only to the mock that you add next
 * in the chain. If two mocks match a request, the one that was added last wins.
 */
public final class Endpoint {

    private final ContextTraffic traffic;
    private final UrlPattern pattern;
    private final Duration delay;
    private final int times;

    /** How many requests the context had made when the mock that returned this object was added. */
    private final int requestsBeforeMock;

    Endpoint(ContextTraffic traffic, UrlPattern pattern) {
        this(traffic, pattern, Duration.ZERO, Integer.MAX_VALUE, 0);
    }

    private Endpoint(ContextTraffic traffic, UrlPattern pattern, Duration delay, int times, int requestsBeforeMock) {
        this.traffic = traffic;
        this.pattern = pattern;
        this.delay = delay;
        this.times = times;
        this.requestsBeforeMock = requestsBeforeMock;
    }

    /** Delays each request by this long. The test continues in the meantime, so it can check a loading spinner. */
    public Endpoint delayedBy(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("A delay cannot be negative, but got " + time);
        }
        return new Endpoint(traffic, pattern, time, times, requestsBeforeMock);
    }

    /** Applies the mock to only this many requests. Later requests go to an earlier mock, or to the server. */
    public Endpoint times(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A mock must apply to at least one request, but got " + count);
        }
        return new Endpoint(traffic, pattern, delay, count, requestsBeforeMock);
    }

    /** Responds with status 200 and an object serialized as JSON. A string is sent unchanged. */
    public Endpoint replyJson(Object body) {
        return replyJson(200, body);
    }

    /** Responds with a status and an object serialized as JSON. A string is sent unchanged. */
    public Endpoint replyJson(int status, Object body) {
        String text = body instanceof String given ? given : traffic.json.write(body);
        return reply(withStatus(status)
                .setContentType(MediaType.APPLICATION_JSON_VALUE)
                .setBody(text));
    }

    /** Responds with status 200 and a file's content. The file extension determines the content type. */
    public Endpoint replyFile(Resource file) {
        byte[] content;
        try {
            content = file.getContentAsByteArray();
        } catch (IOException e) {
            throw LabelledMessage.of("Cannot read " + file.getDescription())
                    .line("Cause", e)
                    .asIllegalArgument();
        }
        MediaType type = MediaTypeFactory.getMediaType(file).orElse(MediaType.APPLICATION_OCTET_STREAM);
        // A browser reads JSON as UTF-8, regardless of how the file was saved.
        byte[] body = type.equals(MediaType.APPLICATION_JSON)
                ? TextFiles.decode(content).getBytes(UTF_8)
                : content;
        return reply(withStatus(200).setContentType(type.toString()).setBodyBytes(body));
    }

    /** Responds with a status, such as 503, and no body. */
    public Endpoint replyStatus(int status) {
        return reply(withStatus(status));
    }

    /**
     * Responds with a stream of server-sent events, which stays open for the test to send events on. It works for
     * {@code EventSource} and {@code fetch} in pages that load after this call.
     *
     * @since 0.2.0
     */
    public EventStream replyEventStream() {
        traffic.checkAccess();
        EventStream stream = EventStream.install(traffic, pattern);
        answer(stream::open);
        return stream;
    }

    /** Fails the request with a network error. */
    public Endpoint abort() {
        return answer(Route::abort);
    }

    /** Lets the request through unchanged. This is useful after {@link #delayedBy}. */
    public Endpoint passOn() {
        return mock(Mock.Effect.NONE, Route::fallback);
    }

    /** Sets a header on the request, and lets it through. */
    public Endpoint setHeader(String name, String value) {
        Secrets.registerHeader(name, value);
        return mock(Mock.Effect.CHANGES, route -> {
            Map<String, String> headers = new HashMap<>(route.request().headers());
            headers.put(name.toLowerCase(Locale.ROOT), value);
            route.fallback(new Route.FallbackOptions().setHeaders(headers));
        });
    }

    /** Lets the callback modify the request's JSON body in place, and then lets the request through. */
    public Endpoint changeRequestJson(Consumer<JsonNode> change) {
        return mock(
                Mock.Effect.CHANGES,
                route -> route.fallback(new Route.FallbackOptions()
                        .setPostData(changed(route.request().postData(), change))));
    }

    /** Sends the request to the server, and lets the callback modify the response's JSON body in place. */
    public Endpoint changeResponseJson(Consumer<JsonNode> change) {
        return answer(route -> {
            APIResponse real = route.fetch();
            Map<String, String> headers = new HashMap<>(real.headers());
            headers.keySet().removeAll(Set.of("content-length", "content-encoding"));
            route.fulfill(new Route.FulfillOptions()
                    .setStatus(real.status())
                    .setHeaders(headers)
                    .setBody(changed(real.text(), change)));
        });
    }

    /** Returns the matching requests so far, oldest first, whether or not they were mocked. */
    public List<Request> requests() {
        traffic.catchUp();
        return matching();
    }

    /** Waits until there has been a matching request, and returns the latest. */
    public Request awaitRequest() {
        traffic.await(() -> !matching().isEmpty(), "No request matches " + pattern, this::seen);
        List<Request> found = requests();
        return found.get(found.size() - 1);
    }

    /**
     * Waits for this many matching requests, and fails if there are fewer or more. A count of 0 is checked immediately,
     * so it does not catch a request that is sent later.
     *
     * <p>It also fails if the real server answered in a mock's place: after a redirect, or because every request was
     * sent before the mock was added.
     */
    public void assertRequested(int count) {
        String expected = "Expected " + count + " request(s) to match " + pattern;
        traffic.await(() -> matching().size() >= count, expected + ", but there are fewer", this::seen);
        List<Request> found = requests();
        traffic.mocks.refuseBypassed(this::matches);
        List<String> described = found.stream().map(ContextTraffic::describe).toList();
        if (found.size() != count) {
            throw ContextTraffic.failure(expected + ", but there are " + found.size(), described);
        }
        if (count > 0
                && traffic.requests.subList(0, requestsBeforeMock).containsAll(found)
                && traffic.requests.stream().filter(this::matches).noneMatch(traffic.mocks::wereAppliedTo)) {
            throw ContextTraffic.failure(
                    "The mock of " + pattern + " answered no request, because it was added after they were sent",
                    described);
        }
    }

    private List<Request> matching() {
        return ServiceWorkers.withoutRepeats(
                traffic.requests.stream().filter(this::matches).toList());
    }

    private boolean matches(Request request) {
        return pattern.matches(request.method(), request.url());
    }

    private List<String> seen() {
        return ServiceWorkers.withoutRepeats(traffic.requests).stream()
                .map(ContextTraffic::describe)
                .toList();
    }

    private String changed(@Nullable String body, Consumer<JsonNode> change) {
        JsonNode tree = JsonMapper.shared()
                .reader()
                .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(requireNonNullElse(body, ""));
        change.accept(tree);
        return tree.toString();
    }

    private static Route.FulfillOptions withStatus(int status) {
        if (status < 200 || status > 599) {
            throw new IllegalArgumentException("The status must be between 200 and 599, but got " + status);
        }
        return new Route.FulfillOptions().setStatus(status);
    }

    private Endpoint reply(Route.FulfillOptions reply) {
        return answer(route -> route.fulfill(reply));
    }

    private Endpoint answer(Consumer<Route> answer) {
        return mock(Mock.Effect.ANSWERS, answer);
    }

    private Endpoint mock(Mock.Effect effect, Consumer<Route> action) {
        traffic.checkAccess();
        traffic.mocks.add(new Mock(pattern, effect, delay, times, action));
        int earlier = effect == Mock.Effect.ANSWERS ? traffic.requests.size() : requestsBeforeMock;
        return new Endpoint(traffic, pattern, Duration.ZERO, Integer.MAX_VALUE, earlier);
    }
}
