package dev.greenroom.browser.internal.calls;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.Route;
import com.microsoft.playwright.impl.Connection;
import com.microsoft.playwright.impl.Transport;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.runtime.internal.Owner;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Reads the calls to Playwright's driver, and keeps those that fail in the test's {@link CallHistory}. An exception
 * does not say which page or frame its call was for, nor which option or position the call asked for.
 */
public final class CallRecorder implements Transport {

    private record Call(String target, String method, JsonObject parameters) {}

    /** Some of a locator's methods, such as {@code screenshot}, first find a handle and then call that. */
    private record Handle(String guid, Call lookup) {}

    private final Connection connection;
    private final Transport driver;
    private final Map<String, Call> unanswered = new HashMap<>();
    private final ClosedPages closed = new ClosedPages();
    private @Nullable Handle justFound;

    private CallRecorder(Connection connection, Transport driver) {
        this.connection = connection;
        this.driver = driver;
    }

    /** Call it once for a Playwright, and once for each remote browser. */
    public static void install(Object playwrightObject) {
        try {
            Connection connection = (Connection) PlaywrightReflection.get(playwrightObject, "connection");
            Transport driver = (Transport) PlaywrightReflection.get(connection, "transport");
            PlaywrightReflection.set(connection, "transport", new CallRecorder(connection, driver));
        } catch (PlaywrightReflection.Changed e) {
            LoggerFactory.getLogger(CallRecorder.class).warn("Failures get no reason, because {}", e.getMessage());
        }
    }

    @Override
    public void send(JsonObject message) {
        Call call = new Call(
                message.get("guid").getAsString(),
                message.get("method").getAsString(),
                message.get("params") instanceof JsonObject parameters ? parameters : new JsonObject());
        if (!call.method().equals("__waitInfo__")) { // the driver never answers that one
            unanswered.put(textOf(message, "id"), call);
        }
        history().ifPresent(history -> {
            history.sent(call.method(), call.parameters());
            if (List.of("fulfill", "abort").contains(call.method())
                    && objectOf(call.target()).orElse(null) instanceof Route route) {
                history.mocked(route.request().url());
            }
        });
        Owner owner = Owner.find();
        if (call.method().equals("close") && owner != null) {
            objectOf(call.target()).ifPresent(target -> closed.closing(target, owner));
        }
        driver.send(message);
    }

    @Override
    public @Nullable JsonObject poll(Duration timeout) {
        JsonObject message = driver.poll(timeout);
        if (message != null && message.has("id")) {
            Call call = unanswered.remove(textOf(message, "id"));
            if (call != null) {
                answered(call, message);
            }
        }
        return message;
    }

    private void answered(Call call, JsonObject reply) {
        if (reply.get("error") instanceof JsonObject wrapper && wrapper.get("error") instanceof JsonObject error) {
            if (textOf(error, "name").equals("TargetClosedError")) {
                error.addProperty("message", closed.explain(call.target(), textOf(error, "message")));
            } else if (reply.get("log") instanceof JsonArray log && !log.isEmpty()) {
                String text = reply.get("errorDetails") instanceof JsonObject details
                        ? textOf(details, "customErrorMessage")
                        : textOf(error, "message");
                history().ifPresent(history -> history.failed(failed(call, text, log)));
            }
        }
        justFound = call.method().equals("waitForSelector")
                        && reply.get("result") instanceof JsonObject result
                        && result.get("element") instanceof JsonObject element
                ? new Handle(textOf(element, "guid"), call)
                : null;
    }

    private FailedCall failed(Call call, String error, JsonArray log) {
        Call lookup = justFound != null && justFound.guid().equals(call.target()) ? justFound.lookup() : call;
        JsonObject parameters = call.parameters().deepCopy();
        parameters.add("selector", lookup.parameters().get("selector"));
        Frame frame = objectOf(lookup.target()).orElse(null) instanceof Frame found ? found : null;
        return new FailedCall(
                frame,
                frame == null ? "" : frame.url(),
                call.method(),
                new Gson().fromJson(parameters, Map.class),
                error,
                log.asList().stream().map(JsonElement::getAsString).toList());
    }

    private Optional<Object> objectOf(String guid) {
        try {
            return Optional.of(connection.getExistingObject(guid));
        } catch (PlaywrightException disposed) {
            return Optional.empty();
        }
    }

    private static Optional<CallHistory> history() {
        return Optional.ofNullable(Owner.enclosingTest()).map(CallHistory::of);
    }

    private static String textOf(JsonObject object, String name) {
        return object.has(name) ? object.get(name).getAsString() : "";
    }

    @Override
    public void close() throws IOException {
        driver.close();
    }
}
