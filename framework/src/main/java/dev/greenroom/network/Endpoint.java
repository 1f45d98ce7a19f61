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

/**
 * Some requests of the browser. It is immutable: {@link #delayedBy} and {@link #times} give a copy, and hold for the
 * answer that follows them. Of two answers for a request, the later wins.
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

    /** Holds each request back for this long. The test goes on meanwhile, so it can look at a spinner. */
    public Endpoint delayedBy(Duration time) {
        if (time.isNegative()) {
            throw new IllegalArgumentException("A delay cannot be negative, but got " + time);
        }
        return new Endpoint(traffic, pattern, time, times);
    }

    /** Answers only this many requests. The rest go to an earlier answer, or to the server. */
    public Endpoint times(int count) {
        if (count < 1) {
            throw new IllegalArgumentException("An answer must serve at least one request, but got " + count);
        }
        return new Endpoint(traffic, pattern, delay, count);
    }

    /** Answers 200 with an object as JSON, or with a string as it is. */
    public Endpoint replyJson(Object body) {
        return replyJson(200, body);
    }

    /** Answers with a status and JSON. */
    public Endpoint replyJson(int status, Object body) {
        String text = body instanceof String given ? given : traffic.json.writeValueAsString(body);
        return reply(withStatus(status)
                .setContentType(MediaType.APPLICATION_JSON_VALUE)
                .setBody(text));
    }

    /** Answers 200 with a file. Its extension gives the content type. */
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
        // A browser takes JSON to be UTF-8, whichever way an editor saved it.
        byte[] body = type.equals(MediaType.APPLICATION_JSON)
                ? TextFiles.decode(content).getBytes(UTF_8)
                : content;
        return reply(withStatus(200).setContentType(type.toString()).setBodyBytes(body));
    }

    /** Answers with a status, such as 503, and no body. */
    public Endpoint replyStatus(int status) {
        return reply(withStatus(status));
    }

    /** Fails the request as a broken network would. */
    public Endpoint abort() {
        return answer(Route::abort);
    }

    /** Lets the request through, which is of use after {@link #delayedBy}. */
    public Endpoint passOn() {
        return answer(Route::fallback);
    }

    /** Lets the request through with a header set. */
    public Endpoint setHeader(String name, String value) {
        Secrets.registerHeader(name, value);
        return answer(route -> {
            Map<String, String> headers = new HashMap<>(route.request().headers());
            headers.put(name.toLowerCase(Locale.ROOT), value);
            route.fallback(new Route.FallbackOptions().setHeaders(headers));
        });
    }

    /** Lets the request through after changing its JSON body in place. */
    public Endpoint changeRequestJson(Consumer<JsonNode> change) {
        return answer(route -> route.fallback(
                new Route.FallbackOptions().setPostData(changed(route.request().postData(), change))));
    }

    /** Asks the server, and changes the JSON of its response in place. */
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

    /** The requests so far, mocked or not, oldest first. */
    public List<Request> requests() {
        traffic.catchUp();
        return matching();
    }

    /** Waits until there has been a request, and gives the latest. */
    public Request awaitRequest() {
        traffic.await(() -> !matching().isEmpty(), "No request matches " + pattern, this::seen);
        List<Request> found = requests();
        return found.get(found.size() - 1);
    }

    /** Waits for this many requests, and fails if there are fewer or more. Zero cannot wait for one that is yet to be sent. */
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
        JsonNode tree = traffic.json
                .reader()
                .with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS)
                .readTree(requireNonNullElse(body, ""));
        change.accept(tree);
        return tree.toString();
    }

    private static Route.FulfillOptions withStatus(int status) {
        if (status < 200 || status > 599) {
            throw new IllegalArgumentException("A status is from 200 to 599, but got " + status);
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
