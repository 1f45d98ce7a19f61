package dev.greenroom.auth.internal;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.options.LoadState;
import dev.greenroom.auth.SignIn;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.util.ClassUtils;

/** Makes and checks one role's sessions, from its storage state file and the {@link SignIn} bean. It has at least one of them. */
record SessionSource(
        String role,
        Optional<SignIn> bean,
        Optional<StorageStateFile> file,
        SignInHistory history,
        Browsers browsers,
        SiteUrls site) {

    /** A single-page application renews its token as it starts. One that polls never comes to rest. */
    private static final Duration SETTLING = Duration.ofSeconds(2);

    /** Whether the bean can tell a working session from an ended one, which beats any guess. */
    boolean hasOwnCheck() {
        return bean.filter(
                        signIn -> ClassUtils.getMethod(signIn.getClass(), "isValid", String.class, BrowserContext.class)
                                        .getDeclaringClass()
                                != SignIn.class)
                .isPresent();
    }

    /** Empty if the bean says that the session has ended. Its check may itself have spent the credentials. */
    Optional<SignInState> checked(SignInState state) {
        if (!hasOwnCheck()) {
            return Optional.of(state); // not worth a context
        }
        try (BrowserContext context = browsers.newPrivateContext(state.storage())) {
            if (!bean.orElseThrow().isValid(role, context)) {
                return Optional.empty();
            }
            if (!state.credentials().areReplacedIn(context)) {
                return Optional.of(state);
            }
            history.markRotating();
            return Optional.of(state.updatedFrom(context));
        }
    }

    /** {@code forSeveral} says that tests that run at the same time may get it. */
    SignInState create(boolean forSeveral) {
        if (bean.isEmpty()) {
            return fromFileAlone(file.orElseThrow());
        }
        SignInState state = file.filter(any -> history.takeFile())
                .flatMap(saved -> saved.read(site))
                .filter(saved -> saved.expiringCookie().isEmpty())
                .flatMap(this::checked)
                .orElseGet(() -> history.attempt(this::signIn));
        if (forSeveral && !history.rotates() && isSpentByAVisit(state)) {
            history.markRotating();
            return history.attempt(this::signIn);
        }
        return state;
    }

    private SignInState fromFileAlone(StorageStateFile saved) {
        SignInState state = saved.read(site)
                .orElseThrow(() -> LabelledMessage.of("There is no storage state for the role \"" + role + "\"")
                        .line("Expected", saved.path())
                        .action("save that file with Playwright's context.storageState, or define a SignIn bean")
                        .asIllegalState());
        state.expiringCookie().ifPresent(cookie -> {
            throw saved.problem("has expired")
                    .lineAbove("Action", "Cookie", cookie.name())
                    .asIllegalState();
        });
        return state;
    }

    private SignInState signIn() {
        BrowserContext context = browsers.newPrivateContext(null);
        Activity activity = Activity.of(Owner.current("SignIn"));
        Timeline timeline = new Timeline();
        activity.recordIn(timeline);
        try {
            SignInState state = signInOn(context.newPage());
            context.close();
            return state;
        } catch (RuntimeException | Error failure) {
            // Left open, so that the failure gets its screenshot and its diagnosis.
            browsers.adopt(context, requireNonNullElse(Owner.enclosingTest(), Owner.current("SignIn")));
            Optional.ofNullable(Owner.enclosingTest())
                    .ifPresent(test -> Activity.timelineOf(test).addAll(timeline));
            throw failure;
        } finally {
            activity.recordIn(null);
        }
    }

    private SignInState signInOn(Page page) {
        PasswordForm form = new PasswordForm();
        form.watch(page);
        bean.orElseThrow().signIn(role, page);
        SignInState state = SignInState.of(page.context(), Stream.concat(Stream.of(page.url()), form.url()));
        state.registerSecrets();
        if (state.isEmpty()) {
            throw refused("did not set any cookies or storage", null);
        }
        // The context that isValid gets has no session storage, so it would reject a good session.
        if (!hasOwnCheck() || state.hasTokenInSessionStorage()) {
            form.refusal(state).ifPresent(signs -> {
                throw refused("was refused", signs);
            });
            return state;
        }
        return checked(state)
                .orElseThrow(() -> refused("was refused", "SignIn.isValid returned false for the new session"));
    }

    private SignInHistory.Refused refused(String what, @Nullable String reason) {
        return new SignInHistory.Refused(LabelledMessage.of("Signing in as \"" + role + "\" " + what)
                .line("Reason", reason)
                .action("check the credentials, and have the SignIn bean wait until the user is signed in"));
    }

    /** Opens the page on which the sign-in ended, as a test would. Learning this from a test would be too late for the others. */
    private boolean isSpentByAVisit(SignInState state) {
        Optional<String> url = state.pages().stream().findFirst().or(site::findBaseUrl);
        if (url.isEmpty()) {
            return false;
        }
        try (BrowserContext context = browsers.newPrivateContext(state.storage())) {
            try {
                Page page = context.newPage();
                state.restoreSessionStorage(page);
                page.navigate(url.get());
                page.waitForLoadState(LoadState.NETWORKIDLE, new Page.WaitForLoadStateOptions().setTimeout((double)
                                SETTLING.toMillis()));
            } catch (PlaywrightException unsettled) {
                LoggerFactory.getLogger(SessionSource.class)
                        .debug("The page did not settle: {}", Secrets.mask(String.valueOf(unsettled.getMessage())));
            }
            return state.credentials().areReplacedIn(context);
        }
    }
}
