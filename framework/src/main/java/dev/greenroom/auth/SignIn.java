package dev.greenroom.auth;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;

/**
 * Logs in as a role, so that tests annotated with {@link SignedInAs} can reuse the session. Define one bean or worker
 * fixture of this type for all roles.
 *
 * <pre>{@code
 * @WorkerFixture
 * SignIn signIn(TestUser user) {
 *     return (role, page) -> {
 *         page.navigate("login");
 *         page.getByLabel("Email").fill(user.email());
 *         page.getByLabel("Password").fill(user.password());
 *         page.getByText("Sign in").click();
 *         page.waitForURL("account");
 *     };
 * }
 * }</pre>
 *
 * <p>The login belongs to a worker, not to a test. It can therefore use worker fixtures, and any data that it seeds
 * lasts as long as the saved session.
 */
@FunctionalInterface
public interface SignIn {

    /**
     * Logs in on a new page. Do not return until the login is complete. Greenroom then saves the cookies, local
     * storage, IndexedDB and session storage.
     *
     * <p>To log in through the API instead, post with {@code page.request()}, which shares the page's cookies.
     */
    void signIn(String role, Page page);

    /**
     * Returns whether a saved session still works. Override this method if the server can end a session early, for
     * example when a test logs out.
     *
     * <p>Greenroom calls it after each login and before each reuse, with a temporary browser context that has the saved
     * session. If it returns {@code false} for a new session, the test fails. For an older one, Greenroom logs in again.
     */
    default boolean isValid(String role, BrowserContext context) {
        return true;
    }
}
