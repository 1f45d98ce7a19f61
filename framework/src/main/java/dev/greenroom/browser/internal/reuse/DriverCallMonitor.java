package dev.greenroom.browser.internal.reuse;

import static java.util.Objects.requireNonNull;

import com.google.gson.JsonObject;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.impl.Transport;
import dev.greenroom.browser.internal.launch.PlaywrightReflection;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/**
 * Monitors the calls to Playwright's driver, to detect changes to a context that a reset cannot undo. It lists the
 * harmless calls, so a call that a later Playwright adds leads to a fresh context instead of leaked state.
 */
final class DriverCallMonitor implements Transport {

    /** These calls change only a document, another context, or state that {@link RecyclablePage} resets. */
    private static final Set<String> HARMLESS = Set.of(StringUtils.tokenizeToStringArray("""
            goto goBack goForward reload setContent addScriptTag addStyleTag bringToFront newContext newPage close
            blur check click dblclick dispatchEvent dragAndDrop drop fill focus hover press scrollIntoViewIfNeeded
            selectOption selectText setInputFiles tap type uncheck accept dismiss
            keyboardInsertText keyboardPress keyboardType mouseClick mouseMove mouseWheel touchscreenTap
            ariaSnapshot boundingBox content contentFrame expect frameElement getAttribute innerHTML innerText inputValue
            isChecked isDisabled isEditable isEnabled isHidden isVisible ownerFrame queryCount querySelector
            querySelectorAll resolveSelector screenshot pdf textContent title
            evalOnSelector evalOnSelectorAll evaluateExpression evaluateExpressionHandle getProperty getPropertyList
            jsonValue dispose waitForElementState waitForFunction waitForSelector waitForTimeout __waitInfo__
            addCookies clearCookies cookies storageState
            webStorageClear webStorageGetItem webStorageItems webStorageRemoveItem webStorageSetItem
            consoleMessages clearConsoleMessages pageErrors clearPageErrors updateSubscription setTestIdAttributeName
            setNetworkInterceptionPatterns globToRegex abort continue fulfill
            body httpVersion rawRequestHeaders rawResponseHeaders response securityDetails serverAddr sizes
            newRequest fetch fetchLog fetchResponseBody disposeAPIResponse
            createTempFiles write failure pathAfterFinished read saveAs saveAsStream stream
            tracingStart tracingStartChunk tracingStarted addStackToTracingNoReply tracingGroup tracingGroupEnd
            tracingStopChunk tracingStop traceDiscarded zip
            """, " \n"));

    private final Transport driver;
    private String context = "";
    private String requestContext = "";
    private boolean serviceWorker;
    private boolean routed;
    private String tracer = "";
    private boolean tracing;
    private int openDialogs;
    private @Nullable String lasting;

    private DriverCallMonitor(Transport driver) {
        this.driver = driver;
    }

    /** Points the connection's single monitor at this context. */
    static DriverCallMonitor of(BrowserContext context) {
        Object connection = PlaywrightReflection.get(context, "connection");
        Transport transport = (Transport) PlaywrightReflection.get(connection, "transport");
        DriverCallMonitor watch =
                transport instanceof DriverCallMonitor installed ? installed : new DriverCallMonitor(transport);
        PlaywrightReflection.set(connection, "transport", watch);
        watch.context = (String) PlaywrightReflection.get(context, "guid");
        watch.tracer = (String) PlaywrightReflection.get(context.tracing(), "guid");
        watch.serviceWorker = false;
        watch.tracing = false;
        watch.requestContext = (String) PlaywrightReflection.get(context.request(), "guid");
        return watch;
    }

    void reset() {
        lasting = null;
        routed = false;
        openDialogs = 0;
    }

    void forgetCalls() {
        lasting = null;
    }

    boolean isTracing() {
        return tracing;
    }

    boolean sawRoutes() {
        return routed;
    }

    /**
     * Returns what may survive a reset: a call since the last one, an open dialog, or a service worker, which can keep
     * writing after it is unregistered.
     */
    Optional<String> obstacle() {
        if (serviceWorker || openDialogs > 0) {
            return Optional.of(serviceWorker ? "the page had a service worker" : "a test left a dialog open");
        }
        return Optional.ofNullable(lasting).map(call -> "a test called " + call);
    }

    @Override
    public void send(JsonObject message) {
        String method = message.get("method").getAsString();
        String target = message.get("guid").getAsString();
        if (!HARMLESS.contains(method)
                || (method.equals("dispose") && target.equals(requestContext))
                || (method.equals("tracingStart") && !target.equals(tracer))) {
            lasting = method;
        }
        switch (method) {
            case "setNetworkInterceptionPatterns" -> routed = true;
            case "tracingStart", "tracingStop" ->
                tracing = target.equals(tracer) ? method.equals("tracingStart") : tracing;
            case "accept", "dismiss" -> openDialogs--;
            default -> {}
        }
        driver.send(message);
    }

    @Override
    public @Nullable JsonObject poll(Duration timeout) {
        JsonObject message = driver.poll(timeout);
        String event =
                message != null && message.has("method") ? message.get("method").getAsString() : "";
        serviceWorker |= event.equals("serviceWorker")
                && requireNonNull(message).get("guid").getAsString().equals(context);
        openDialogs += event.equals("dialog") ? 1 : 0;
        return message;
    }

    @Override
    public void close() throws IOException {
        driver.close();
    }
}
