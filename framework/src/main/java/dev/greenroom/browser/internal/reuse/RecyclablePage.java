package dev.greenroom.browser.internal.reuse;

import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Request;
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
    private static final String UNDER_WAY = "a request was pending, and its response could set a cookie";
    private static final String NOWHERE = "https://greenroom.invalid";

    private final BrowserContext context;
    private final Page page;
    private final CDPSession devTools;
    private final DriverCallMonitor calls;
    private final List<Runnable> restorers = new ArrayList<>();
    private final Set<Request> unanswered = new HashSet<>();
    private int tests;

    private RecyclablePage(BrowserContext context, Page page, CDPSession devTools, DriverCallMonitor calls) {
        this.context = context;
        this.page = page;
        this.devTools = devTools;
        this.calls = calls;
    }

    static RecyclablePage open(BrowserContext context) {
        DriverCallMonitor calls = DriverCallMonitor.of(context);
        Page page = context.newPage();
        RecyclablePage opened = new RecyclablePage(context, page, context.newCDPSession(page), calls);
        context.onRequest(opened.unanswered::add);
        context.onResponse(response -> opened.unanswered.remove(response.request()));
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

    void begin(StorageState state) {
        tests++;
        if (state.putInto(page)) {
            devTools.send("Page.resetNavigationHistory");
        }
        calls.reset();
    }

    /** Resets the page, or returns the reason why it cannot be reused. */
    Optional<String> wipe() {
        if (page.isClosed() || context.isClosed()) {
            return Optional.of("the test closed it");
        }
        if (tests >= MOST_TESTS) {
            return Optional.of("it has served " + MOST_TESTS + " tests");
        }
        if (obstacle().isPresent()) {
            return obstacle();
        }
        restorers.forEach(Runnable::run);
        // Otherwise the page's unload handlers could write to storage and send requests.
        List<Page> popups =
                context.pages().stream().filter(other -> other != page).toList();
        popups.forEach(popup -> context.newCDPSession(popup).send(SCRIPTS, json("{value: true}")));
        send(SCRIPTS, "{value: true}");
        if (!unanswered.isEmpty()) {
            return Optional.of(UNDER_WAY);
        }
        popups.forEach(Page::close);
        page.navigate("about:blank");
        send(SCRIPTS, "{value: false}");
        if (calls.sawRoutes()) {
            page.unrouteAll();
            context.unrouteAll();
        }
        if (calls.isTracing()) {
            context.tracing().stop();
        }
        clearStorage();
        devTools.send("Network.clearBrowserCache");
        devTools.send("Page.resetNavigationHistory");
        send("Runtime.evaluate", "{expression: 'window.name = \"\"'}");
        page.mouse().move(-1, -1);
        calls.reset();
        return Optional.empty();
    }

    private Optional<String> obstacle() {
        return unanswered.isEmpty() ? calls.obstacle() : Optional.of(UNDER_WAY);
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
