package dev.greenroom.auth.internal;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.reuse.BlankPageVisits;
import dev.greenroom.env.internal.session.SessionCookie;
import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The browser state that a login leaves behind.
 *
 * @param storage Playwright's storage state: cookies, local storage and IndexedDB
 * @param sessionStorage the entries of each origin, which Playwright leaves out
 * @param pages the URLs at which the sign-in ended and showed its form, without their queries
 */
record SignInState(int format, Instant saved, String storage, Map<String, String> sessionStorage, List<String> pages) {

    static final int FORMAT = 2;

    /** A cookie that expires sooner than this might expire in the middle of a test. */
    private static final Duration MARGIN = Duration.ofSeconds(30);

    static SignInState of(BrowserContext context, Stream<String> pages) {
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
                storageOf(context),
                session,
                pages.filter(url -> url.startsWith("http"))
                        .map(url -> url.replaceFirst("[;?#].*", ""))
                        .distinct()
                        .toList());
    }

    private static String storageOf(BrowserContext context) {
        return context.storageState(new BrowserContext.StorageStateOptions().setIndexedDB(true));
    }

    /** The same sign-in, with the credentials that the server has since given this context. */
    SignInState updatedFrom(BrowserContext context) {
        return new SignInState(format, saved, storageOf(context), sessionStorage, pages);
    }

    boolean isSameSignIn(SignInState other) {
        return saved.equals(other.saved);
    }

    Credentials credentials() {
        return Credentials.in(storage);
    }

    boolean hasTokenInSessionStorage() {
        return sessionStorage.values().stream().anyMatch(entries -> Credentials.isToken(entries, entries));
    }

    /** Whether anything other than a cookie may hold a credential. */
    boolean mayHoldAToken() {
        return !credentials().tokens().isEmpty()
                || hasTokenInSessionStorage()
                || JsonMapper.shared().readTree(storage).findValues("indexedDB").stream()
                        .anyMatch(databases -> !databases.isEmpty());
    }

    boolean isEmpty() {
        return sessionStorage.isEmpty()
                && JsonMapper.shared().readTree(storage).valueStream().allMatch(JsonNode::isEmpty);
    }

    boolean isFresh(Duration maxAge) {
        return saved.plus(maxAge).isAfter(Instant.now()) && expiringCookie().isEmpty();
    }

    Optional<SessionCookie> expiringCookie() {
        Instant limit = Instant.now().plus(MARGIN);
        return credentials().cookies().stream()
                .filter(cookie -> cookie.hasExpiredAt(limit))
                .findFirst();
    }

    void registerSecrets() {
        Credentials.cookiesIn(storage).forEach(SessionCookie::registerSecret);
        // An entry such as authMethod=password is no secret, and masking it would damage ordinary text.
        credentials().tokens().values().stream()
                .filter(token -> token.matches("\\S{16,}"))
                .forEach(Secrets::register);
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
