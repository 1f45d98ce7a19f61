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
import java.util.concurrent.atomic.AtomicInteger;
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

    Endpoint(ContextTraffic traffic, UrlPattern pattern) {
        this(traffic, pattern, Duration.ZERO, Integer.MAX_VALUE);
    }

    private Endpoint(ContextTraffic traffic, UrlPattern pattern, Duration delay, int times) {
        this.traffic = traffic;
        this.pattern = pattern;
        this.delay = delay;
        this.times = times;
    }

    /** Delays each request by this long. The test continues in the meantime, so it can check a loading spinner. */
    public Endpoint delayedBy(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("A delay cannot be negative, but got " + time);
        }
        return new Endpoint(traffic, pattern, time, times);
    }

    /** Applies the mock to only this many requests. Later requests go to an earlier mock, or to the server. */
    public Endpoint times(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("A mock must apply to at least one request, but got " + count);
        }
        return new Endpoint(traffic, pattern, delay, count);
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

    /** Fails the request with a network error. */
    public Endpoint abort() {
        return answer(Route::abort);
    }

    /** Lets the request through unchanged. This is useful after {@link #delayedBy}. */
    public Endpoint passOn() {
        return answer(Route::fallback);
    }

    /** Sets a header on the request, and lets it through. */
    public Endpoint setHeader(String name, String value) {
        Secrets.registerHeader(name, value);
        return answer(route -> {
            Map<String, String> headers = new HashMap<>(route.request().headers());
            headers.put(name.toLowerCase(Locale.ROOT), value);
            route.fallback(new Route.FallbackOptions().setHeaders(headers));
        });
    }

    /** Lets the callback modify the request's JSON body in place, and then lets the request through. */
    public Endpoint changeRequestJson(Consumer<JsonNode> change) {
        return answer(route -> route.fallback(
                new Route.FallbackOptions().setPostData(changed(route.request().postData(), change))));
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
     */
    public void assertRequested(int count) {
        String expected = "Expected " + count + " request(s) to match " + pattern;
        traffic.await(() -> matching().size() >= count, expected + ", but there are fewer", this::seen);
        List<Request> found = requests();
        if (found.size() != count) {
            throw ContextTraffic.failure(
                    expected + ", but there are " + found.size(),
                    found.stream().map(ContextTraffic::describe).toList());
        }
    }

    private List<Request> matching() {
        return traffic.requests.stream()
                .filter(request -> pattern.matches(request.method(), request.url()))
                .toList();
    }

    private List<String> seen() {
        return traffic.requests.stream().map(ContextTraffic::describe).toList();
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
        traffic.checkAccess();
        Consumer<Route> delayed = traffic.delayed(delay, answer);
        // Playwright's own count would include requests with another method.
        AtomicInteger left = new AtomicInteger(times);
        traffic.context.route(pattern::matchesUrl, route -> {
            if (pattern.matches(route.request().method(), route.request().url()) && left.getAndDecrement() > 0) {
                delayed.accept(route);
            } else {
                route.fallback();
            }
        });
        return new Endpoint(traffic, pattern);
    }
}
