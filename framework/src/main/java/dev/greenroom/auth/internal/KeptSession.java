package dev.greenroom.auth.internal;

import com.microsoft.playwright.APIResponse;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.RequestOptions;
import java.time.Duration;
import java.util.Map;
import java.util.Optional;

/**
 * Passes one role's session from a run of watch mode to the next. The site may have restarted in between, or the last test
 * may have signed out, so the next run gets the session only with proof that it still works.
 */
final class KeptSession {

    private final Map<Object, Object> sessions;
    private final Object key;
    private final SessionSource source;
    private boolean taken;

    KeptSession(Map<Object, Object> sessions, Object key, SessionSource source) {
        this.sessions = sessions;
        this.key = key;
        this.source = source;
    }

    void put(SignInState state) {
        if (!source.history().rotates()) {
            sessions.put(key, state);
        }
    }

    Optional<SignInState> take(Duration maxAge) {
        if (!(sessions.remove(key) instanceof SignInState state) || !state.isFresh(maxAge)) {
            return Optional.empty();
        }
        Optional<SignInState> proven = source.hasOwnCheck()
                ? source.checked(state)
                : Optional.of(state).filter(this::opensAPrivatePage);
        taken = proven.isPresent() && !source.history().rotates();
        return proven.filter(any -> taken);
    }

    boolean wasTaken() {
        return taken;
    }

    /** Whether the page on which the sign-in ended answers this session, and turns a stranger away. */
    private boolean opensAPrivatePage(SignInState state) {
        if (state.pages().isEmpty()) {
            return false;
        }
        String url = state.pages().get(0);
        try (BrowserContext known = source.browsers().newPrivateContext(state.storage());
                BrowserContext stranger = source.browsers().newPrivateContext(null)) {
            if (!known.request()
                            .get(url, RequestOptions.create().setMaxRedirects(0))
                            .ok()
                    || state.credentials().areReplacedIn(known)) {
                return false;
            }
            APIResponse answer = stranger.request().get(url);
            return answer.status() == 401
                    || answer.status() == 403
                    || !answer.url().replaceFirst("[;?#].*", "").equals(url);
        } catch (PlaywrightException theSignInWillReportIt) {
            return false;
        }
    }
}
