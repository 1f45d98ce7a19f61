package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.Remark;
import dev.greenroom.cleanup.internal.rows.RowFinder;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.Secrets;
import java.util.Deque;
import java.util.List;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** What the run could not remove. It is tried once more when the run ends, and then reported. */
public final class LeftoverReport {

    private static final Logger log = LoggerFactory.getLogger(LeftoverReport.class);

    private final RunResources resources;
    private final CleanupProperties.OnLeak onLeak;
    private final Deque<Supplier<List<UndoResult>>> lastTries = new ConcurrentLinkedDeque<>();

    private LeftoverReport(RunResources resources, CleanupProperties.OnLeak onLeak) {
        this.resources = resources;
        this.onLeak = onLeak;
    }

    /** Call it after opening the environment's journals, so that it ends before they do. */
    static LeftoverReport of(SeedingEnvironment environment) {
        RunResources resources = environment.run().resources();
        CleanupProperties.OnLeak onLeak = environment.settings().onLeak();
        return resources.state().shared(LeftoverReport.class, List.of(environment.findDatabase(), onLeak), () -> {
            LeftoverReport leftovers = new LeftoverReport(resources, onLeak);
            resources.teardown().atEnd(leftovers::report);
            return leftovers;
        });
    }

    /** Runs a user's own undo. It gets no second try, since it may not be safe to repeat. */
    public static void runDeferred(SeedingEnvironment environment, String what, Runnable undo) {
        try {
            undo.run();
        } catch (RuntimeException | AssertionError failure) {
            UndoResult outcome = UndoResult.blocked(what, LeftoverReason.of(failure));
            log.warn(outcome.explainLeak());
            RunResources resources = environment.run().resources();
            resources
                    .teardown()
                    .atEnd(() -> report(
                            resources, List.of(outcome), environment.settings().onLeak()));
        }
    }

    void add(UndoResult first, Supplier<UndoResult> lastTry) {
        log.warn(first.explainLeak());
        // The first reason is the better one: the snapshot was still there.
        addFirst(() -> {
            UndoResult last = lastTry.get();
            if (!last.isDone() || (last.removed().isEmpty() && !last.remarks().isEmpty())) {
                return first;
            }
            log.warn("Removed after all: {}", Secrets.mask(first.what()));
            return last;
        });
    }

    void addFirst(Supplier<UndoResult> lastTry) {
        addFirstOf(() -> List.of(lastTry.get()));
    }

    void addFirstOf(Supplier<List<UndoResult>> lastTry) {
        lastTries.push(lastTry);
    }

    /** Reports a remark at the end of the run, unless its rows have been deleted by then. */
    void add(Remark remark, SeedingEnvironment environment) {
        if (stillHolds(remark, environment)) {
            log.warn(UndoResult.of(remark).explainLeak());
            addLast(() -> stillHolds(remark, environment) ? UndoResult.of(remark) : UndoResult.of(remark.what()));
        }
    }

    private static boolean stillHolds(Remark remark, SeedingEnvironment environment) {
        try {
            return remark.rows().isEmpty()
                    || environment.database().inTransaction(session -> remark.stillHolds(new RowFinder(session)));
        } catch (SqlFailure cannotTell) {
            return true;
        }
    }

    /** Adds a check that runs after all the last tries. */
    void addLast(Supplier<UndoResult> check) {
        lastTries.addLast(() -> List.of(check.get()));
    }

    private void report() {
        report(
                resources,
                lastTries.stream()
                        .flatMap(lastTry -> lastTry.get().stream())
                        .flatMap(result -> Stream.concat(
                                Stream.of(result), result.remarks().stream().map(UndoResult::of)))
                        .filter(outcome -> !outcome.isDone())
                        .toList(),
                onLeak);
    }

    private static void report(RunResources resources, List<UndoResult> left, CleanupProperties.OnLeak onLeak) {
        if (!left.isEmpty()) {
            String report = "The run did not remove all of its data\n"
                    + left.stream().map(UndoResult::explainLeak).collect(joining("\n"));
            log.warn(report);
            left.forEach(outcome -> resources.data().leftBehind().add(outcome.explainLeak()));
            if (onLeak == CleanupProperties.OnLeak.FAIL) {
                throw new IllegalStateException(report);
            }
        }
    }
}
