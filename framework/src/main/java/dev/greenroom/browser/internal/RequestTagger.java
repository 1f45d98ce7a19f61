package dev.greenroom.browser.internal;

import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.impl.Transport;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import dev.greenroom.runtime.internal.work.OwnerTokens;
import java.io.IOException;
import java.time.Duration;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.stream.StreamSupport;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * Adds the owner's token to all requests that Playwright sends, if the application is observed. In Chromium it goes at the end of the
 * {@code User-Agent} header, which causes no CORS preflight and changes neither {@code navigator.userAgent} nor the cache. Firefox would
 * show that header to the page, but adds any other after its CORS check, so there it has a header of its own, as for API clients.
 *
 * <p>It edits the calls to the driver, because a test can replace headers in several ways that Playwright has no hook for.
 */
final class RequestTagger implements Transport {

    /** Without a user agent, the token goes into a header of its own. */
    private record Tag(String token, @Nullable String userAgent) {}

    private static final String USER_AGENT = "User-Agent";

    /** An emulated user agent overrides the header, so it must hold the token itself. */
    private static final String HIDE_TOKEN = """
            for (const name of ['userAgent', 'appVersion']) {
              const value = navigator[name].replace(/ Greenroom\\/\\S+$/, '');
              Object.defineProperty(Navigator.prototype, name, { get: () => value });
            }""";

    private final Transport driver;
    private final Map<String, Optional<String>> userAgentOfBrowser = new HashMap<>();
    private final Map<String, Tag> tagOfCall = new HashMap<>();
    private final Map<String, Tag> tagOfContext = new HashMap<>();

    private boolean hideInNextContext;

    private RequestTagger(Transport driver) {
        this.driver = driver;
    }

    /** Must come before anything else wraps the transport of this Playwright, or of this remote browser. */
    static Optional<RequestTagger> install(Object playwrightObject) {
        try {
            Object connection = PlaywrightReflection.get(playwrightObject, "connection");
            RequestTagger tagger = new RequestTagger((Transport) PlaywrightReflection.get(connection, "transport"));
            PlaywrightReflection.set(connection, "transport", tagger);
            return Optional.of(tagger);
        } catch (PlaywrightReflection.Changed e) {
            LoggerFactory.getLogger(RequestTagger.class)
                    .warn("The browser's requests have no owner, because {}", e.getMessage());
            return Optional.empty();
        }
    }

    /** The activity that an owner's requests belong to, unless they need no token. */
    static Optional<Activity> activityOf(@Nullable Owner owner) {
        if (owner == null || !owner.hasContext() || owner.hasEnded()) {
            return Optional.empty();
        }
        return ObservedApplication.in(owner.context())
                .filter(application -> application.port().isPresent())
                .map(application -> application.activityOf(owner));
    }

    /** Learns the header that the browser would send by itself. Until then, its contexts get no token. */
    void prepare(Browser browser) {
        String guid = guidOf(browser);
        if (!userAgentOfBrowser.containsKey(guid)) {
            userAgentOfBrowser.put(
                    guid,
                    browser.browserType().name().equals("firefox")
                            ? Optional.empty()
                            : Optional.of(ownUserAgent(browser)));
        }
    }

    private static String ownUserAgent(Browser browser) {
        if (browser.browserType().name().equals("chromium")) {
            CDPSession devTools = browser.newBrowserCDPSession();
            String userAgent =
                    devTools.send("Browser.getVersion").get("userAgent").getAsString();
            devTools.detach();
            return userAgent;
        }
        try (BrowserContext scratch = browser.newContext()) {
            return String.valueOf(scratch.newPage().evaluate("navigator.userAgent"));
        }
    }

    /** Call it for each context, while that is being created. */
    void opened(BrowserContext context) {
        if (hideInNextContext) {
            hideInNextContext = false;
            context.addInitScript(HIDE_TOKEN);
        }
    }

    /** From now on, the context's requests are this owner's. */
    void assign(BrowserContext context, Owner owner) {
        Tag tag = tagOfContext.get(guidOf(context));
        if (tag != null) {
            activityOf(owner).ifPresent(activity -> OwnerTokens.of(owner.run()).assign(tag.token(), activity));
        }
    }

    private static String guidOf(Object playwrightObject) {
        return (String) PlaywrightReflection.get(playwrightObject, "guid");
    }

    @Override
    public void send(JsonObject message) {
        String target = message.get("guid").getAsString();
        JsonObject parameters = message.getAsJsonObject("params");
        switch (message.get("method").getAsString()) {
            case "newContext" -> tagNewContext(message.get("id").getAsString(), target, parameters);
            case "setExtraHTTPHeaders" -> {
                Tag tag = tagOfContext.get(target);
                if (tag != null) {
                    addToken(headersIn(parameters, "headers"), tag);
                } else if (find(headersIn(parameters, "headers"), USER_AGENT).isPresent()) { // a page's own
                    tokenOfCaller().ifPresent(token -> tagUserAgent(headersIn(parameters, "headers"), token, ""));
                }
            }
            case "continue" -> {
                if (parameters.has("headers")) {
                    tagReplacedHeaders(headersIn(parameters, "headers"));
                }
            }
            case "fetch" ->
                tokenOfCaller().ifPresent(token -> add(headersIn(parameters, "headers"), OwnerTokens.HEADER, token));
            default -> {}
        }
        driver.send(message);
    }

    private void tagNewContext(String call, String browser, JsonObject options) {
        Owner owner = Owner.find();
        hideInNextContext = false;
        if (owner != null && userAgentOfBrowser.containsKey(browser)) {
            activityOf(owner).ifPresent(activity -> {
                OwnerTokens tokens = OwnerTokens.of(owner.run());
                Optional<String> emulated =
                        Optional.ofNullable(options.get("userAgent")).map(JsonElement::getAsString);
                Tag tag = new Tag(
                        tokens.next(),
                        userAgentOfBrowser
                                .getOrDefault(browser, Optional.empty())
                                .map(emulated::orElse)
                                .orElse(null));
                if (tag.userAgent() != null && emulated.isPresent()) {
                    options.addProperty("userAgent", OwnerTokens.addTo(emulated.get(), tag.token()));
                    hideInNextContext = true;
                }
                tokens.assign(tag.token(), activity);
                addToken(headersIn(options, "extraHTTPHeaders"), tag);
                tagOfCall.put(call, tag);
            });
        }
    }

    /** A route has replaced the headers of a request. */
    private static void tagReplacedHeaders(JsonArray headers) {
        if (find(headers, OwnerTokens.HEADER).isPresent()) {
            return;
        }
        Optional<String> userAgent =
                find(headers, USER_AGENT).map(header -> header.get("value").getAsString());
        if (userAgent.isEmpty()) {
            tokenOfCaller().ifPresent(token -> add(headers, OwnerTokens.HEADER, token));
        } else if (!OwnerTokens.isIn(userAgent.get())) {
            tokenOfCaller().ifPresent(token -> tagUserAgent(headers, token, ""));
        }
    }

    private static Optional<String> tokenOfCaller() {
        return activityOf(Owner.find()).map(Activity::token);
    }

    private static void addToken(JsonArray headers, Tag tag) {
        String userAgent = tag.userAgent();
        if (userAgent == null) {
            add(headers, OwnerTokens.HEADER, tag.token());
        } else {
            tagUserAgent(headers, tag.token(), userAgent);
        }
    }

    private static void tagUserAgent(JsonArray headers, String token, String otherwise) {
        Optional<JsonObject> given = find(headers, USER_AGENT);
        given.ifPresent(headers::remove);
        add(
                headers,
                USER_AGENT,
                OwnerTokens.addTo(
                        given.map(header -> header.get("value").getAsString()).orElse(otherwise), token));
    }

    private static Optional<JsonObject> find(JsonArray headers, String name) {
        return StreamSupport.stream(headers.spliterator(), false)
                .map(JsonElement::getAsJsonObject)
                .filter(header -> header.get("name").getAsString().equalsIgnoreCase(name))
                .findFirst();
    }

    private static JsonArray headersIn(JsonObject parameters, String name) {
        if (!(parameters.get(name) instanceof JsonArray)) {
            parameters.add(name, new JsonArray());
        }
        return parameters.getAsJsonArray(name);
    }

    private static void add(JsonArray headers, String name, String value) {
        JsonObject header = new JsonObject();
        header.addProperty("name", name);
        header.addProperty("value", value);
        headers.add(header);
    }

    @Override
    public @Nullable JsonObject poll(Duration timeout) {
        JsonObject message = driver.poll(timeout);
        if (message != null && message.has("id")) {
            Tag tag = tagOfCall.remove(message.get("id").getAsString());
            if (tag != null && message.get("result") instanceof JsonObject result) {
                tagOfContext.put(result.getAsJsonObject("context").get("guid").getAsString(), tag);
            }
        } else if (message != null
                && message.has("method")
                && message.get("method").getAsString().equals("__dispose__")) {
            tagOfContext.remove(message.get("guid").getAsString());
        }
        return message;
    }

    @Override
    public void close() throws IOException {
        driver.close();
    }
}
