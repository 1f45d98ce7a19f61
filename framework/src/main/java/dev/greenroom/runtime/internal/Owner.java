package dev.greenroom.runtime.internal;

import dev.greenroom.runtime.internal.attempt.TestIdentity;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * What a thread is currently working for: a test, a class's {@code @BeforeAll} and {@code @AfterAll} methods, or a
 * worker's fixtures. Whatever the thread creates belongs to that owner and ends with it.
 */
public class Owner {

    public enum Kind {
        TEST,
        CLASS,
        WORKER
    }

    /** Ends a thread's work for an owner. */
    public interface Visit extends AutoCloseable {
        @Override
        void close();
    }

    private static final ThreadLocal<Deque<Owner>> VISITING = ThreadLocal.withInitial(ArrayDeque::new);

    private final Run run;
    private final Kind kind;
    private final String name;
    private final String identity;
    private final String project;
    private final Supplier<ApplicationContext> context;
    private volatile boolean hasContext;
    private final StateStore state = new StateStore();
    private final TeardownStack teardown;
    private volatile @Nullable Worker worker;
    private volatile int workerIndex = -1;
    private final Set<String> replayOptions = new ConcurrentSkipListSet<>();
    private volatile @Nullable Owner fixturesSeen;
    private volatile @Nullable Duration timeout;
    private volatile boolean ended;

    Owner(Run run, Kind kind, String name, String identity, String project, Supplier<ApplicationContext> context) {
        this.run = run;
        this.project = project;
        this.kind = kind;
        this.name = name;
        this.identity = identity;
        this.context = SingletonSupplier.of(context);
        this.teardown = new TeardownStack(name);
    }

    public static Owner of(Run run, Class<?> testClass, String project, Supplier<ApplicationContext> context) {
        return new Owner(run, Kind.CLASS, TestIdentity.nameOf(testClass), testClass.getName(), project, context);
    }

    static Owner of(Worker worker, String project, ApplicationContext context) {
        // The same identity forevery worker, or a replay on another worker would get different data.
        Owner owner =
                new Owner(worker.run(), Kind.WORKER, "worker " + worker.index(), "worker", project, () -> context);
        owner.worker = worker;
        return owner;
    }

    public static @Nullable Owner find() {
        return VISITING.get().peek();
    }

    /** The test that this thread runs, even while it works for that test's worker. */
    public static @Nullable RunningTest enclosingTest() {
        return VISITING.get().stream()
                .filter(RunningTest.class::isInstance)
                .map(RunningTest.class::cast)
                .findFirst()
                .orElse(null);
    }

    /** The owner that this thread works for. {@code what} names the thing that needs one, for the error. */
    public static Owner current(String what) {
        SingletonCreationTracker.refuse(what);
        Owner owner = find();
        if (owner == null || owner.ended) {
            throw UsageErrors.noTest(what);
        }
        return owner;
    }

    /** Makes this thread work for this owner until the visit is closed. */
    public final Visit enter() {
        Deque<Owner> visiting = VISITING.get();
        visiting.push(this);
        return () -> visiting.removeFirstOccurrence(this);
    }

    /** Fails unless this thread may use something that belongs to this owner. */
    public final void checkAccess(String what) {
        if (ended) {
            throw UsageErrors.outlived(what, this);
        }
        if (!VISITING.get().contains(this) && !sharesWorkerWithThisThread()) {
            throw UsageErrors.foreignThread(what, this);
        }
    }

    private boolean sharesWorkerWithThisThread() {
        Owner current = find();
        return kind == Kind.WORKER && current != null && current.worker == worker;
    }

    public final Run run() {
        return run;
    }

    public final Kind kind() {
        return kind;
    }

    /** Stays the same whether the test runs alone, in parallel or on a retry. */
    public final String identity() {
        return identity;
    }

    /** The timeout for a test body, lifecycle method or fixture on this thread, or null for none. */
    public static @Nullable Duration timeout() {
        return VISITING.get().stream()
                .filter(owner -> owner.kind != Kind.WORKER)
                .findFirst()
                .map(owner -> owner.timeout)
                .orElse(null);
    }

    public final void timeout(@Nullable Duration limit) {
        timeout = limit;
    }

    /** The selected project that it works in, otherwise empty. */
    public final String project() {
        return project;
    }

    /** The index of its current or last worker, or -1. */
    public final int workerIndex() {
        return workerIndex;
    }

    public final ApplicationContext context() {
        ApplicationContext loaded = context.get();
        hasContext = true;
        return loaded;
    }

    /** False if its Spring context was never needed, or failed to load. */
    public final boolean hasContext() {
        return hasContext;
    }

    public final boolean hasEnded() {
        return ended;
    }

    /** Its beans and other values, until it ends. */
    public final StateStore state() {
        return state;
    }

    public final TeardownStack teardown() {
        return teardown;
    }

    /** Leased on first use, so that tests that need no worker never wait for one. */
    public final Worker worker() {
        Worker leased = worker;
        if (leased == null) {
            leased = run.resources().workers().lease();
            worker = leased;
            workerIndex = leased.index();
        }
        return leased;
    }

    /** The owner of the worker fixtures that this one sees. */
    public final Owner workerFixtures() {
        Owner fixtures = kind == Kind.WORKER ? this : worker().fixturesOf(context(), project);
        fixturesSeen = fixtures;
        return fixtures;
    }

    /** Adds a {@code -D} option that the replay command needs to reproduce the same data. */
    public final void replayWith(String setting, Object value) {
        replayOptions.add("-D" + setting + "=" + value);
    }

    /** Includes the options of the worker fixtures that it used. */
    final Set<String> replayOptions() {
        Set<String> all = new TreeSet<>(replayOptions);
        Optional.ofNullable(fixturesSeen).ifPresent(fixtures -> all.addAll(fixtures.replayOptions));
        return all;
    }

    public final void releaseWorker() {
        Worker leased = worker;
        if (leased != null && kind != Kind.WORKER) {
            worker = null;
            run.resources().workers().release(leased);
        }
    }

    /** Whether a timed-out thread may still be using its browser, so that no other thread may. */
    public final boolean isAbandoned() {
        Worker leased = worker;
        return leased != null && leased.isAbandoned();
    }

    /** For when a thread that may be using its browser does not stop. */
    public final void abandonWorker() {
        Worker leased = worker;
        if (leased != null) {
            leased.abandon();
        }
    }

    /** Tears down everything that this owner holds, and returns the failures. A second call does nothing. */
    public final List<Throwable> end() {
        try (Visit ignored = enter()) {
            return teardown.end();
        } finally {
            ended = true;
            state.clear();
            releaseWorker();
        }
    }

    @Override
    public final String toString() {
        return name;
    }
}
