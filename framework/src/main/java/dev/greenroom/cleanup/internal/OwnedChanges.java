package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.changes.ChangeRecord;
import dev.greenroom.cleanup.internal.changes.ChangeUndo;
import dev.greenroom.cleanup.internal.changes.Mark;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.support.internal.Secrets;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The recorded changes of one test, class or worker. What cannot be undone when that ends waits for the end of the run. */
final class OwnedChanges {

    private static final Logger log = LoggerFactory.getLogger(OwnedChanges.class);

    private final RecordedRun run;
    private final long number;
    private final Activity activity;
    private final String name;
    private final SeedingEnvironment environment;
    private final AtomicInteger phase = new AtomicInteger();
    private final AtomicInteger lastPhaseToUndo = new AtomicInteger(-1);
    private final Map<String, Long> undone = new TreeMap<>();
    private boolean hasWaitedInVain;

    OwnedChanges(RecordedRun run, long number, Activity activity, SeedingEnvironment environment) {
        this.run = run;
        this.number = number;
        this.activity = activity;
        this.name = Secrets.mask(activity.toString());
        this.environment = environment;
    }

    /** Empty unless the owner's changes in this environment's database are recorded. */
    static Optional<OwnedChanges> of(Activity activity, SeedingEnvironment environment) {
        return activity.state()
                .find(OwnedChanges.class)
                .filter(changes -> environment.findDatabase().equals(Optional.of(changes.run.database())));
    }

    RecordedRun run() {
        return run;
    }

    /** The mark for a statement that is about to run. */
    String mark(Mark.Source source) {
        int now = phase.get();
        if (source == Mark.Source.FACTORY) {
            run.factoryWrites();
        }
        if (run.undoesAll() || source == Mark.Source.FACTORY) {
            lastPhaseToUndo.accumulateAndGet(now, Math::max);
        }
        return new Mark(run.name(), number, now, source, name).text();
    }

    /** Starts a phase, and returns its number. */
    int nextPhase() {
        return phase.incrementAndGet();
    }

    boolean hasInsertsIn(int earlier) {
        return run.database()
                .inTransaction(session ->
                        new ChangeRecord(session).hasInserts(new ChangeRecord.Scope(run.name(), number, earlier)));
    }

    /** Undoes what was changed from a phase on. It never throws, since the end of the run tries again, and reports. */
    Map<ChangeUndo.Place, ChangeUndo.Left> undoFrom(int first) {
        if (run.undoesAll() || lastPhaseToUndo.get() >= first) {
            hasWaitedInVain = hasWaitedInVain || !activity.awaitIdle(RecordedRun.PATIENCE);
        }
        if (lastPhaseToUndo.get() < first) {
            return Map.of();
        }
        try {
            CleanupProperties settings = environment.settings();
            ChangeUndo undo = run.undo(
                    settings.keepTables(),
                    settings.testOwnedTables(),
                    each -> each.undo(new ChangeRecord.Scope(run.name(), number, first)));
            undo.undone().forEach((table, changes) -> undone.merge(table, changes, Long::sum));
            return undo.waiting();
        } catch (RuntimeException e) {
            log.warn(
                    "Cannot undo the changes of {} yet: {}",
                    activity,
                    LeftoverReason.of(e).reason());
            return Map.of();
        }
    }

    void end(Owner owner) {
        Map<ChangeUndo.Place, ChangeUndo.Left> waiting = undoFrom(0);
        if (hasWaitedInVain) {
            run.isStillBusy(activity);
        }
        if (owner instanceof RunningTest test) {
            AtomicLong place = new AtomicLong(Long.MAX_VALUE / 2); // below the seeded data
            undone.forEach((table, changes) -> test.attachments()
                    .seeded(place.incrementAndGet(), ChangeLeftovers.count(changes, table), "undone"));
            waiting.forEach((where, left) -> test.attachments()
                    .seeded(
                            place.incrementAndGet(),
                            ChangeLeftovers.count(left.changes(), where.table()),
                            "left for the end of the run: "
                                    + left.examples().iterator().next().reason()));
        }
    }
}
