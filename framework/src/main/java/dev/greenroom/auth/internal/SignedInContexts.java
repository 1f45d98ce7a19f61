package dev.greenroom.auth.internal;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.auth.internal.SavedSessions.Loan;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.env.internal.session.RoleSessions;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/** Creates contexts, pages and API clients with a role's session, and signs in if there is none to reuse. */
@Lazy
public final class SignedInContexts implements RoleSessions {

    /** A test keeps one session of each role, so that its page, its API client and its seeder share it. */
    private record Held(Map<String, Loan> byRole) {}

    private final Browsers browsers;
    private final SavedSessions sessions;

    public SignedInContexts(Browsers browsers, SiteUrls site, Environment environment) {
        this.browsers = browsers;
        this.sessions = new SavedSessions(browsers, site, environment);
    }

    /** The role that the running test's annotations name. */
    public static String ofTest() {
        return RunningTest.current("BrowserContext")
                .testIdentity()
                .nearest(SignedInAs.class)
                .map(SignedInAs::value)
                .orElse(SignedInAs.NOBODY);
    }

    public BrowserContext contextOfTest() {
        return contextOf(ofTest(), browsers::contextOfTest);
    }

    public Page newPage(String role) {
        return firstPageOf(contextOf(role, browsers::newContext), role);
    }

    private BrowserContext contextOf(String role, Function<@Nullable String, BrowserContext> open) {
        Optional<Loan> loan = loanOf(role);
        BrowserContext context = open.apply(storageOf(loan));
        if (Owner.find() instanceof RunningTest test) {
            watch(
                    loan,
                    (credentials, replaced) -> OpenPages.find(test)
                            .ifPresent(pages -> pages.patiently(context, () -> {
                                if (!context.isClosed() && credentials.areReplacedIn(context)) {
                                    replaced.run();
                                }
                            })));
        }
        return context;
    }

    public Page firstPageOf(BrowserContext context, String role) {
        Page page = browsers.firstPageOf(context);
        loanOf(role).ifPresent(loan -> loan.state().restoreSessionStorage(page));
        return page;
    }

    public APIRequestContext newRequestContext(String role) {
        Optional<Loan> loan = loanOf(role);
        APIRequestContext request = browsers.newRequestContext(storageOf(loan));
        watch(loan, (credentials, replaced) -> {
            if (credentials.areReplacedIn(request.storageState())) {
                replaced.run();
            }
        });
        return request;
    }

    /**
     * Looks, just before a client closes, whether the server has replaced the session. The new credentials are not kept,
     * because the test may have signed out, or signed in as somebody else.
     */
    private static void watch(Optional<Loan> loan, BiConsumer<Credentials, Runnable> look) {
        Owner owner = Owner.current("Signing in");
        loan.filter(Loan::needsWatching)
                .ifPresent(watched -> owner.teardown().atEnd(() -> {
                    try {
                        if (!owner.isAbandoned()) {
                            look.accept(watched.state().credentials(), watched::discardAsReplaced);
                        }
                    } catch (PlaywrightException closedByTheTest) {
                        LoggerFactory.getLogger(SignedInContexts.class)
                                .debug("Cannot tell whether the session was replaced", closedByTheTest);
                    }
                }));
    }

    @Override
    public Session open(String role) {
        Loan loan = loanOf(role).orElseThrow();
        Map<String, Loan> held = heldBy(Owner.current("Signing in"));
        Runnable discard = () -> {
            held.remove(role, loan);
            loan.discard();
        };
        return new Session(
                Credentials.cookiesIn(loan.state().storage()),
                loan.state().pages(),
                discard,
                loan.needsWatching() ? discard : () -> {});
    }

    private static @Nullable String storageOf(Optional<Loan> loan) {
        return loan.map(found -> found.state().storage()).orElse(null);
    }

    private Optional<Loan> loanOf(String role) {
        if (role.equals(SignedInAs.NOBODY)) {
            return Optional.empty();
        }
        Owner asker = Owner.current("Signing in");
        return Optional.of(heldBy(asker).computeIfAbsent(role, any -> sessions.obtain(role, asker)));
    }

    /** A class or a worker may outlast a session, so it holds none. */
    private static Map<String, Loan> heldBy(Owner owner) {
        return owner.kind() == Owner.Kind.TEST
                ? owner.state().get(Held.class, () -> new Held(new HashMap<>())).byRole()
                : new HashMap<>();
    }
}
