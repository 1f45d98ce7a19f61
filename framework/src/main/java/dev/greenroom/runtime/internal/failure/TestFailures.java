package dev.greenroom.runtime.internal.failure;

import dev.greenroom.runtime.internal.attempt.TestSteps;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.MultipleFailuresError;

/** A test's first failure, and the failures that are deferred to its end: soft assertions and page guards. */
public final class TestFailures {

    private final TestSteps steps;
    private final Queue<Throwable> waiting = new ConcurrentLinkedQueue<>();
    private final List<Runnable> checks = new CopyOnWriteArrayList<>();
    private volatile @Nullable Throwable failure;

    public TestFailures(TestSteps steps) {
        this.steps = steps;
    }

    public void failLater(Throwable soft) {
        steps.blame(soft);
        waiting.add(soft);
    }

    /** Adds a check that runs after the test's body, and again after {@code @AfterEach}. It should report each thing once. */
    public void check(Runnable check) {
        checks.add(check);
    }

    /** The first failure so far. */
    public @Nullable Throwable failure() {
        return failure == null ? waiting.peek() : failure;
    }

    /** Whether a failure has been thrown, as opposed to deferred. */
    public boolean wasThrown() {
        return failure != null;
    }

    public void record(Throwable thrown) {
        if (failure == null) {
            failure = thrown;
        }
    }

    public void runChecks() {
        for (Runnable check : checks) {
            try {
                check.run();
            } catch (RuntimeException | AssertionError found) {
                waiting.add(found);
            }
        }
    }

    /** Removes the deferred failures and returns them, combined into one if there are several. */
    public List<Throwable> takeWaiting() {
        List<Throwable> taken =
                Stream.generate(waiting::poll).takeWhile(Objects::nonNull).toList();
        if (taken.size() < 2) {
            return taken;
        }
        Throwable all = new MultipleFailuresError("Several assertions failed", taken);
        taken.forEach(all::addSuppressed);
        return List.of(all);
    }
}
