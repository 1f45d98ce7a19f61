package dev.greenroom.runtime.internal;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ReflectionUtils;

/** The teardown steps of a test, class, worker or run. They run newest first, and one that fails does not stop the others. */
public final class TeardownStack {

    private final String name;
    private final Deque<AutoCloseable> steps = new ArrayDeque<>();

    private final Set<Object> closing = Collections.newSetFromMap(new IdentityHashMap<>());
    private boolean ended;

    TeardownStack(String name) {
        this.name = name;
    }

    /** Adds a teardown step. One that is added during teardown runs next. */
    public synchronized void atEnd(AutoCloseable step) {
        if (ended) {
            throw new IllegalStateException(name + " has ended, so it is too late to add a teardown step");
        }
        steps.push(step);
    }

    /** Whether no step has been added after this one, and it has yet to run. */
    public synchronized boolean isNext(AutoCloseable step) {
        return steps.peek() == step;
    }

    /** Adds the step that closes a value, unless the same instance already has one. */
    public synchronized void closeOnce(Object value, AutoCloseable step) {
        if (closing.add(value)) {
            atEnd(step);
        }
    }

    /** Adds a step that runs after all the others, even those that were added earlier. */
    public synchronized void atVeryEnd(AutoCloseable step) {
        atEnd(step);
        steps.addLast(steps.pop());
    }

    /** Runs every step, and returns the exceptions that they threw. */
    List<Throwable> end() {
        List<Throwable> failures = new ArrayList<>();
        boolean interrupted = false;
        for (AutoCloseable step = next(); step != null; step = next()) {
            // A timeout leaves the interrupt flag set, which would make every blocking call in teardown fail.
            interrupted |= Thread.interrupted();
            try {
                step.close();
            } catch (Throwable failure) {
                failures.add(failure);
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
        return failures;
    }

    private synchronized @Nullable AutoCloseable next() {
        AutoCloseable step = steps.poll();
        if (step == null) {
            ended = true;

            closing.clear();
        }
        return step;
    }

    /** Throws the first failure, with the others suppressed. */
    public static void rethrow(List<Throwable> failures) {
        if (!failures.isEmpty()) {
            Throwable first = failures.get(0);
            failures.stream().skip(1).filter(other -> other != first).forEach(first::addSuppressed);
            ReflectionUtils.rethrowRuntimeException(first);
        }
    }
}
