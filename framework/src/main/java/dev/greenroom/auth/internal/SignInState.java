package dev.greenroom.auth.internal;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.reuse.BlankPageVisits;
import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The browser state that a login leaves behind.
 *
 * @param storage Playwright's storage state: cookies, local storage and IndexedDB
 * @param sessionStorage the entries of each origin, which Playwright leaves out
 */
record SignInState(int format, Instant saved, String storage, Map<String, String> sessionStorage) {

    static final int FORMAT = 1;

    /** A cookie that expires sooner than this might expire in the middle of a test. */
    private static final Duration MARGIN = Duration.ofSeconds(30);

    static SignInState of(BrowserContext context) {
        Map<String, String> session = new HashMap<>();
        for (Page page : context.pages()) {
            if (page.url().startsWith("http")) {
                String entries = String.valueOf(page.evaluate("JSON.stringify(Object.entries(sessionStorage))"));
                if (!entries.equals("[]")) {
                    session.put(String.valueOf(page.evaluate("location.origin")), entries);
                }
            }
        }
        return new SignInState(
                FORMAT,
                Instant.now(),
                context.storageState(new BrowserContext.StorageStateOptions().setIndexedDB(true)),
                session);
    }

    boolean isEmpty() {
        return sessionStorage.isEmpty()
                && JsonMapper.shared().readTree(storage).valueStream().allMatch(JsonNode::isEmpty);
    }

    boolean isFresh(Duration maxAge) {
        Instant now = Instant.now();
        double limit = (double) now.plus(MARGIN).getEpochSecond();
        return saved.plus(maxAge).isAfter(now)
                && cookies()
                        .mapToDouble(cookie -> cookie.path("expires").asDouble(-1))
                        .allMatch(end -> end < 0 || end > limit);
    }

    void registerSecrets() {
        cookies()
                .filter(cookie -> cookie.path("httpOnly").asBoolean(false)
                        || Secrets.isSecretHeader(cookie.path("name").asString()))
                .forEach(cookie -> Secrets.register(cookie.path("value").asString()));
    }

    private Stream<JsonNode> cookies() {
        return JsonMapper.shared().readTree(storage).path("cookies").valueStream();
    }

    /** Visits a blank document at each origin. An init script would sign the page back in after it had signed out. */
    void restoreSessionStorage(Page page) {
        BlankPageVisits.visit(
                page,
                sessionStorage.keySet(),
                origin -> page.evaluate(
                        "entries => JSON.parse(entries).forEach(([key, value]) => sessionStorage.setItem(key, value))",
                        sessionStorage.get(origin)));
    }

    @Override
    public String toString() {
        return "SavedState[" + saved + "]";
    }
}
