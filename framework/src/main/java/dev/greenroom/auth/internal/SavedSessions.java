package dev.greenroom.auth.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElseGet;

import dev.greenroom.auth.SignIn;
import dev.greenroom.auth.internal.SignInProperties.Sharing;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.env.internal.BrowserProjects;
import dev.greenroom.env.internal.EnvironmentConditions;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.runtime.internal.KeptWorkers;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.StateStore;
import dev.greenroom.support.internal.Directories;
import dev.greenroom.support.internal.FileNames;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.UUID;
import java.util.function.Supplier;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** Decides which tests share a role's session, and when the role signs in again. */
final class SavedSessions {

    /** A session that a test or another owner may use. */
    record Loan(SignInState state, SignInCache cache, SessionSource source) {

        void discard() {
            cache.discard(state);
        }

        /** Whether a change of its credentials is the only news that there will be of its end, and a renewal is possible. */
        boolean needsWatching() {
            return source.bean().isPresent() && !source.hasOwnCheck();
        }

        void discardAsReplaced() {
            discard();
            source.history().noteReplaced(state);
        }
    }

    /** The roles that a worker is in the middle of signing in as. */
    private record Pending(Set<String> roles) {}

    private final Browsers browsers;
    private final SiteUrls site;
    private final Environment environment;
    private final SignInProperties settings;

    SavedSessions(Browsers browsers, SiteUrls site, Environment environment) {
        this.browsers = browsers;
        this.site = site;
        this.environment = environment;
        this.settings = Binder.get(environment).bindOrCreate("greenroom.sign-in", SignInProperties.class);
    }

    Loan obtain(String role, Owner asker) {
        Owner worker = asker.workerFixtures();
        Set<String> pending = worker.state()
                .get(Pending.class, () -> new Pending(new HashSet<>()))
                .roles();
        if (!pending.add(role)) {
            throw LabelledMessage.of("Signing in as \"" + role + "\" needs the session of \"" + role + "\"")
                    .action("have the SignIn bean seed as another role, or with signedInAs(SignedInAs.NOBODY)")
                    .asIllegalState();
        }
        try (Owner.Visit ignored = worker.enter()) {
            return obtain(sourceOf(role, worker), worker, asker);
        } finally {
            pending.remove(role);
        }
    }

    private Loan obtain(SessionSource source, Owner worker, Owner asker) {
        Sharing sharing = source.history().rotates() ? Sharing.WORKER : sharingOf(worker);
        boolean shared = sharing != Sharing.WORKER;
        SignInCache cache = cacheOf(source.role(), sharing, worker);
        SignInState state = cache.get(
                saved -> Optional.of(saved)
                        // Its rotation may have come to light while this worker waited.
                        .filter(any -> saved.isFresh(settings.maxAge())
                                && !(shared && source.history().rotates()))
                        .flatMap(source::checked),
                () -> {
                    Optional<KeptSession> shelf =
                            sharing == Sharing.RUN ? keptSessionOf(source, worker) : Optional.empty();
                    SignInState made = shelf.flatMap(kept -> kept.take(settings.maxAge()))
                            .orElseGet(() -> signIn(source, shared && runsInParallel(worker.run()), asker));
                    // The account may be seeded data, which is deleted when this worker ends at the latest.
                    Optional<KeptSession> next = shelf.filter(
                            kept -> kept.wasTaken() || !worker.run().hasSeededData());
                    worker.teardown()
                            .atEnd(() -> cache.forget(made).ifPresent(last -> next.ifPresent(kept -> kept.put(last))));
                    return made;
                });
        state.registerSecrets();
        return new Loan(state, cache, source);
    }

    private static SignInState signIn(SessionSource source, boolean forSeveral, Owner asker) {
        Supplier<SignInState> create = () -> source.create(forSeveral);
        return asker instanceof RunningTest test
                ? test.steps().run("Sign in as " + source.role(), create)
                : create.get();
    }

    /** Empty outside watch mode, and if the session rests on something that each run makes or reads again. */
    private Optional<KeptSession> keptSessionOf(SessionSource source, Owner worker) {
        return worker.run()
                .state()
                .find(KeptWorkers.class)
                .filter(any -> site.applicationUrl().isEmpty() && source.file().isEmpty() && !hasOwnAccount(worker))
                .map(kept -> new KeptSession(kept.signIns(), keyOf(source.role(), worker), source));
    }

    private static boolean runsInParallel(Run run) {
        String workers = run.settings().properties().workers();
        return StringUtils.hasText(workers)
                ? !workers.equals("1")
                : Boolean.getBoolean("junit.jupiter.execution.parallel.enabled");
    }

    private SessionSource sourceOf(String role, Owner worker) {
        Optional<StorageStateFile> file = StorageStateFile.of(settings.storageState(), role);
        Optional<SignIn> bean = Optional.ofNullable(
                worker.context().getBeanProvider(SignIn.class).getIfUnique());
        int found = worker.context().getBeanNamesForType(SignIn.class).length;
        if (bean.isEmpty() && (file.isEmpty() || found > 0)) {
            throw LabelledMessage.of("Signing in as \"" + role + "\" needs exactly one SignIn bean")
                    .line("Found", found)
                    .action("add a @WorkerFixture that returns a SignIn for all roles")
                    .asIllegalState();
        }
        StateStore knowers = hasOwnAccount(worker)
                ? worker.state()
                : worker.run().resources().state();
        SignInHistory history = knowers.shared(
                SignInHistory.class,
                List.of(keyOf(role, worker), bean.map(Object::getClass)),
                () -> new SignInHistory(role));
        return new SessionSource(role, bean, file, history, browsers, site);
    }

    private static boolean hasOwnAccount(Owner worker) {
        return FixtureRegistrar.takesAWorkerFixture(worker.context(), SignIn.class);
    }

    private Sharing sharingOf(Owner worker) {
        // Otherwise the other workers would be signed in to an account that belongs to one worker.
        return requireNonNullElseGet(settings.oncePer(), () -> hasOwnAccount(worker) ? Sharing.WORKER : Sharing.RUN);
    }

    /** A project's properties may choose another account for the same role. */
    private List<Object> keyOf(String role, Owner worker) {
        return List.of(
                EnvironmentConditions.environmentName(environment),
                site.findBaseUrl(),
                role,
                settings.storageState(),
                BrowserProjects.propertiesOf(environment, worker.project()));
    }

    private SignInCache cacheOf(String role, Sharing sharing, Owner worker) {
        if (sharing == Sharing.MACHINE) {
            // The same role name may mean a different account in another codebase.
            UUID place =
                    UUID.nameUUIDFromBytes((Path.of("").toAbsolutePath() + " " + keyOf(role, worker)).getBytes(UTF_8));
            Path file = Directories.home()
                    .resolve("sign-in")
                    .resolve(FileNames.of(EnvironmentConditions.environmentName(environment)))
                    .resolve(FileNames.of(role) + "-" + place + ".json");
            return worker.run().resources().state().shared(SignInCache.class, file, () -> new SignInCache(file));
        }
        StateStore sharers = sharing == Sharing.RUN ? worker.run().resources().state() : worker.state();
        return sharers.shared(SignInCache.class, keyOf(role, worker), () -> new SignInCache(null));
    }
}
