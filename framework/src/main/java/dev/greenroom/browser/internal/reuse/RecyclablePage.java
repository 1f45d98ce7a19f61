package dev.greenroom.browser.internal.reuse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** A Chromium page and its context, which consecutive tests reuse. */
final class RecyclablePage {

    /** The page's process grows with each document, and the driver keeps each request and download. */
    private static final int MOST_TESTS = 40;

    private static final String SCRIPTS = "Emulation.setScriptExecutionDisabled";
    /** Waiting longer for a response would cost more than a fresh context. */
    private static final double PENDING_MILLIS = 250;

    private static final String PENDING = "a test left a request pending";
    private static final String NOWHERE = "https://greenroom.invalid";

    private final BrowserContext context;
    private final Page page;
    private final CDPSession devTools;
    private final DriverCallMonitor calls;
    private final HttpCache cache;
    private final List<Runnable> restorers = new ArrayList<>();
    private final Set<Request> unanswered = new HashSet<>();
    private int tests;

    private RecyclablePage(BrowserContext context, Page page, CDPSession devTools, DriverCallMonitor calls) {
        this.context = context;
        this.page = page;
        this.devTools = devTools;
        this.calls = calls;
        this.cache = new HttpCache(devTools);
    }

    static RecyclablePage open(BrowserContext context) {
        DriverCallMonitor calls = DriverCallMonitor.of(context);
        Page page = context.newPage();
        RecyclablePage opened = new RecyclablePage(context, page, context.newCDPSession(page), calls);
        context.onRequest(opened.unanswered::add);
        context.onResponse(response -> opened.unanswered.remove(response.request()));
        context.onResponse(opened.cache::note);
        context.onRequestFailed(opened.unanswered::remove);
        opened.restorers.addAll(
                List.of(PlaywrightReflection.restorerOf(context), PlaywrightReflection.restorerOf(page)));
        opened.restorers.forEach(Runnable::run); // fails now if it ever would
        calls.reset();
        return opened;
    }

    Page page() {
        return page;
    }

    /** Clears the page's logs, and returns whether it is unchanged since it was reset. */
    boolean freshen() {
        // These calls also let late events arrive.
        page.clearConsoleMessages();
        page.clearPageErrors();
        return calls.obstacle().isEmpty()
                && context.pages().equals(List.of(page))
                && page.url().equals("about:blank");
    }

    void begin(StorageState state, boolean keepsStaticFiles) {
        if (tests++ > 0) {
            cache.clear(keepsStaticFiles);
        }
        if (state.putInto(page)) {
            devTools.send("Page.resetNavigationHistory");
        }
        calls.reset();
    }

    /** Resets the page, or returns the reason why it cannot be reused. */
    Optional<String> wipe() {
        if (page.isClosed() || context.isClosed()) {
            return Optional.of("a test closed its page");
        }
        if (tests >= MOST_TESTS) {
            return Optional.of("the page had served " + MOST_TESTS + " tests");
        }
        if (calls.obstacle().isPresent()) {
            return calls.obstacle();
        }
        restorers.forEach(Runnable::run);
        // Otherwise the page's unload handlers could write to storage and send requests.
        List<Page> popups =
                context.pages().stream().filter(other -> other != page).toList();
        popups.forEach(popup -> context.newCDPSession(popup).send(SCRIPTS, json("{value: true}")));
        send(SCRIPTS, "{value: true}");
        Optional<String> pending = awaitResponses();
        if (pending.isPresent()) {
            return pending;
        }
        popups.forEach(Page::close);
        page.navigate("about:blank");
        send(SCRIPTS, "{value: false}");
        if (calls.sawRoutes()) {
            cache.noteRoutes();
            page.unrouteAll();
            context.unrouteAll();
        }
        if (calls.isTracing()) {
            context.tracing().stop();
        }
        clearStorage();
        devTools.send("Page.resetNavigationHistory");
        send("Runtime.evaluate", "{expression: 'window.name = \"\"'}");
        page.mouse().move(-1, -1);
        calls.reset();
        return Optional.empty();
    }

    /** A response that came after the reset could set a cookie. Returns the reason if the page still cannot be reused. */
    private Optional<String> awaitResponses() {
        if (unanswered.isEmpty()) {
            return Optional.empty();
        }
        calls.forgetCalls(); // the reset's own, but a route's handler may yet make others
        try {
            context.waitForCondition(
                    unanswered::isEmpty, new BrowserContext.WaitForConditionOptions().setTimeout(PENDING_MILLIS));
            page.clearPageErrors(); // lets the request that follows a redirect arrive
        } catch (TimeoutError stillPending) {
            return Optional.of(PENDING);
        }
        return unanswered.isEmpty() ? calls.obstacle() : Optional.of(PENDING);
    }

    /** Chromium treats an invalid origin as all origins, and only then also clears session storage. */
    private void clearStorage() {
        send("Storage.clearDataForOrigin", "{origin: '*', storageTypes: 'all'}");
    }

    /** {@link #clearStorage} relies on undocumented behaviour, so this checks it for each browser version. */
    boolean provesThatStorageIsCleared() {
        List<Object> left = new ArrayList<>();
        BlankPageVisits.visit(page, List.of(NOWHERE), origin -> {
            page.evaluate("localStorage.a = sessionStorage.a = document.cookie = 'a=1'");
            clearStorage();
            page.reload();
            left.add(page.evaluate("localStorage.length + sessionStorage.length + document.cookie.length"));
        });
        devTools.send("Page.resetNavigationHistory");
        return left.equals(List.of(0));
    }

    private void send(String command, String parameters) {
        devTools.send(command, json(parameters));
    }

    private static JsonObject json(String text) {
        return JsonParser.parseString(text).getAsJsonObject();
    }
}
