package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.env.internal.Secrets;
import dev.greenroom.fixture.internal.Lifetime;
import dev.greenroom.fixture.internal.Run;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the run could not remove. It is tried once more when the run ends, and then reported. */
public final class Leaks {

    private static final Logger log = LoggerFactory.getLogger(Leaks.class);

    private final CleanupProperties.OnLeak onLeak;
    private final Deque<Supplier<Outcome>> lastTries = new ConcurrentLinkedDeque<>();

    private Leaks(CleanupProperties.OnLeak onLeak) {
        this.onLeak = onLeak;
    }

    /** Call it after opening the stage's journals, so that it ends before they do. */
    static Leaks of(Stage stage) {
        Lifetime run = Run.current().lifetime();
        CleanupProperties.OnLeak onLeak = stage.settings().onLeak();
        return run.sharedValue(List.of(Leaks.class, stage.findDatabase(), onLeak), () -> {
            Leaks leaks = new Leaks(onLeak);
            run.atEnd(leaks::report);
            return leaks;
        });
    }

    /** Runs a user's own undo. It gets no second try, since it may not be safe to repeat. */
    public static void runDeferred(Stage stage, String what, Runnable undo) {
        try {
            undo.run();
        } catch (RuntimeException | AssertionError failure) {
            Outcome outcome = Outcome.blocked(what, Obstacle.of(failure));
            log.warn(outcome.explainLeak());
            Run.current()
                    .lifetime()
                    .atEnd(() -> report(List.of(outcome), stage.settings().onLeak()));
        }
    }

    void add(Outcome first, Supplier<Outcome> lastTry) {
        log.warn(first.explainLeak());
        // The first reason is the better one: the snapshot was still there.
        addFirst(() -> {
            if (!lastTry.get().isDone()) {
                return first;
            }
            log.warn("Removed after all: {}", Secrets.mask(first.what()));
            return new Outcome(first.what(), List.of(), List.of());
        });
    }

    void addFirst(Supplier<Outcome> lastTry) {
        lastTries.push(lastTry);
    }

    /** Adds a check that runs after all the last tries. */
    void addLast(Supplier<Outcome> check) {
        lastTries.addLast(check);
    }

    private void report() {
        report(
                lastTries.stream()
                        .map(Supplier::get)
                        .filter(outcome -> !outcome.isDone())
                        .toList(),
                onLeak);
    }

    private static void report(List<Outcome> left, CleanupProperties.OnLeak onLeak) {
        if (!left.isEmpty()) {
            String report = "The run did not remove all of its data\n"
                    + left.stream().map(Outcome::explainLeak).collect(joining("\n"));
            log.warn(report);
            left.forEach(outcome -> Run.current().leftBehind().add(outcome.explainLeak()));
            if (onLeak == CleanupProperties.OnLeak.FAIL) {
                throw new IllegalStateException(report);
            }
        }
    }
}
