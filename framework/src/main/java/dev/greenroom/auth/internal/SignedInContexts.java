package dev.greenroom.auth.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.auth.SignIn;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.auth.internal.SignInProperties.Sharing;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.env.internal.EnvironmentConditions;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.StateStore;
import dev.greenroom.runtime.internal.timeline.Timeline;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** Creates contexts, pages and API clients with a role's session, and signs in if there is none to reuse. */
@Lazy
public final class SignedInContexts {

    private final Browsers browsers;
    private final SiteUrls site;
    private final Environment environment;
    private final SignInProperties settings;

    public SignedInContexts(Browsers browsers, SiteUrls site, Environment environment) {
        this.browsers = browsers;
        this.site = site;
        this.environment = environment;
        this.settings = Binder.get(environment).bindOrCreate("greenroom.sign-in", SignInProperties.class);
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
        return browsers.contextOfTest(storageOf(ofTest()));
    }

    private @Nullable String storageOf(String role) {
        return stateOf(role).map(SignInState::storage).orElse(null);
    }

    public Page newPage(String role) {
        return firstPageOf(browsers.newContext(storageOf(role)), role);
    }

    public Page firstPageOf(BrowserContext context, String role) {
        Page page = browsers.firstPageOf(context);
        stateOf(role).ifPresent(state -> state.restoreSessionStorage(page));
        return page;
    }

    public APIRequestContext newRequestContext(String role) {
        return browsers.newRequestContext(storageOf(role));
    }

    /** Returns the same session throughout a test, so that its page and its API client share it. */
    private Optional<SignInState> stateOf(String role) {
        if (role.equals(SignedInAs.NOBODY)) {
            return Optional.empty();
        }
        Owner asker = Owner.current("Signing in");
        return Optional.of(
                asker.kind() == Owner.Kind.TEST
                        ? asker.state().get(SignInState.class, role, () -> obtain(role, asker))
                        : obtain(role, asker));
    }

    private SignInState obtain(String role, Owner asker) {
        Owner worker = asker.workerFixtures();
        try (Owner.Visit ignored = worker.enter()) {
            SignIn signIn = signInBean(role, worker.context());
            SignInCache cache = cacheOf(role, worker);
            SignInState state =
                    cache.get(saved -> saved.isFresh(settings.maxAge()) && isValid(role, saved, signIn), () -> {
                        SignInState made = asker instanceof RunningTest test
                                ? test.steps().run("Sign in as " + role, () -> signIn(role, signIn))
                                : signIn(role, signIn);
                        // The account may be seeded data, which is deleted when this worker ends.
                        worker.teardown().atEnd(() -> cache.forget(made));
                        return made;
                    });
            state.registerSecrets();
            return state;
        }
    }

    private SignInCache cacheOf(String role, Owner worker) {
        String name = EnvironmentConditions.environmentName(environment);
        // Otherwise the other workers would be signed in to an account that belongs to one worker.
        Sharing sharing = requireNonNullElseGet(
                settings.oncePer(),
                () -> FixtureRegistrar.takesAWorkerFixture(worker.context(), SignIn.class)
                        ? Sharing.WORKER
                        : Sharing.RUN);
        if (sharing == Sharing.MACHINE) {
            // The same role name may mean a different account in another codebase.
            UUID place =
                    UUID.nameUUIDFromBytes((Path.of("").toAbsolutePath() + " " + site.findBaseUrl()).getBytes(UTF_8));
            Path file = Directories.home()
                    .resolve("sign-in")
                    .resolve(FileNames.of(name))
                    .resolve(FileNames.of(role) + "-" + place + ".json");
            return worker.run().resources().state().shared(SignInCache.class, file, () -> new SignInCache(file));
        }
        StateStore sharers = sharing == Sharing.RUN ? worker.run().resources().state() : worker.state();
        return sharers.shared(SignInCache.class, List.of(name, site.findBaseUrl(), role), () -> new SignInCache(null));
    }

    private static SignIn signInBean(String role, ApplicationContext context) {
        SignIn bean = context.getBeanProvider(SignIn.class).getIfUnique();
        if (bean == null) {
            throw LabelledMessage.of("Signing in as \"" + role + "\" needs exactly one SignIn bean")
                    .line("Found", context.getBeanNamesForType(SignIn.class).length)
                    .action("add a @WorkerFixture that returns a SignIn for all roles")
                    .asIllegalState();
        }
        return bean;
    }

    private boolean isValid(String role, SignInState state, SignIn signIn) {
        if (ClassUtils.getMethod(signIn.getClass(), "isValid", String.class, BrowserContext.class)
                        .getDeclaringClass()
                == SignIn.class) {
            return true; // not worth a context
        }
        try (BrowserContext context = browsers.newPrivateContext(state.storage())) {
            return signIn.isValid(role, context);
        }
    }

    private SignInState signIn(String role, SignIn signIn) {
        BrowserContext context = browsers.newPrivateContext(null);
        Activity activity = Activity.of(Owner.current("SignIn"));
        Timeline timeline = new Timeline();
        activity.recordIn(timeline);
        try {
            signIn.signIn(role, context.newPage());
            SignInState state = SignInState.of(context);
            if (state.isEmpty()) {
                throw LabelledMessage.of("Signing in as \"" + role + "\" did not set any cookies or storage")
                        .action("check the credentials, and have the SignIn bean wait until the user is signed in")
                        .asIllegalState();
            }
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
}
