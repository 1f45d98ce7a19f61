package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.changes.ChangeRecord;
import dev.greenroom.cleanup.internal.changes.ChangeTriggers;
import dev.greenroom.cleanup.internal.changes.ChangeUndo;
import dev.greenroom.cleanup.internal.changes.KeptTables;
import dev.greenroom.cleanup.internal.changes.LastingChanges;
import dev.greenroom.cleanup.internal.changes.Mark;
import dev.greenroom.cleanup.internal.changes.UndoSettings;
import dev.greenroom.cleanup.internal.journal.RunLease;
import dev.greenroom.cleanup.internal.journal.RunTag;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.database.internal.Database;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Activity;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.context.ApplicationContext;

/** A run in a database whose changes are recorded. When the run ends, it undoes what its owners could not, and reports what is left. */
final class RecordedRun {

    /** How long an undo waits for requests and tasks that are still running. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private static final String FINGERPRINT =
            "SELECT current_database() || ' ' || extract(epoch FROM pg_postmaster_start_time())";

    private final SeedingEnvironment environment;
    private final Database database;
    private final boolean undoesAll;
    private final String name;
    private final boolean noticesDdl;
    private final Function<UndoSettings, ChangeUndo> undos;
    private final AtomicLong owners = new AtomicLong();
    private final Set<String> keptTables = ConcurrentHashMap.newKeySet();
    private final Queue<Activity> stillBusy = new ConcurrentLinkedQueue<>();
    private final Queue<UndoResult> givenUp = new ConcurrentLinkedQueue<>();
    private final ApplicationCaches caches = new ApplicationCaches();
    private volatile boolean hasFactoryWrites;

    private RecordedRun(SeedingEnvironment environment, Database database, boolean undoesAll, boolean noticesDdl) {
        this.environment = environment;
        this.database = database;
        this.undoesAll = undoesAll;
        this.noticesDdl = noticesDdl;
        this.name =
                (undoesAll ? "" : Mark.ONLY_REPORTED + environment.settings().applicationWrites())
                        + RunTag.of(environment.run()).text();
        this.undos = ChangeUndo.in(database);
    }

    static RecordedRun of(SeedingEnvironment environment, Database database) {
        return environment
                .run()
                .resources()
                .state()
                .shared(
                        RecordedRun.class,
                        List.of(database, environment.settings().applicationWrites()),
                        () -> start(environment, database));
    }

    private static RecordedRun start(SeedingEnvironment environment, Database database) {
        boolean undoesAll = environment.settings().applicationWrites() == CleanupProperties.Writes.UNDO;
        ChangeTriggers triggers = new ChangeTriggers(database);
        RecordedRun run = new RecordedRun(environment, database, undoesAll, triggers.install());
        run.cover(false);
        RunLease lease = RunLease.ofChanges(database, RunTag.of(environment.run()));
        if (undoesAll) {
            triggers.checkRightsToUndo();
            lease.hold();
            DeadRunSweep.oncePerRun(environment, environment.journals(false));
        }
        environment.summary().recorded();
        LeftoverReport.of(environment).addFirstOf(() -> {
            try (lease) {
                return run.finish();
            }
        });
        return run;
    }

    private void cover(boolean late) {
        environment.summary().notTracked().addAll(new ChangeTriggers(database).cover(late));
    }

    OwnedChanges startFor(
            Owner owner, Activity activity, SeedingEnvironment ownEnvironment, ApplicationContext context) {
        if (!noticesDdl) {
            cover(true);
        }
        // A cache outside this JVM may hold rows that the sweep has just undone.
        if (undoesAll && caches.add(context, ownEnvironment.settings().keepCaches())) {
            caches.clear();
        }
        if (keptTables.addAll(ownEnvironment.settings().keepTables()) && undoesAll) {
            database.inTransaction(session -> new ChangeRecord(session).keep(name, keptTables));
        }
        OwnedChanges changes = new OwnedChanges(this, owners.incrementAndGet(), activity, ownEnvironment);
        owner.teardown().atVeryEnd(() -> changes.end(owner));
        return changes;
    }

    /** As the record has it. */
    String name() {
        return name;
    }

    Database database() {
        return database;
    }

    /** If not, it undoes only what factories wrote. */
    boolean undoesAll() {
        return undoesAll;
    }

    boolean noticesDdl() {
        return noticesDdl;
    }

    void factoryWrites() {
        hasFactoryWrites = true;
    }

    void isStillBusy(Activity activity) {
        stillBusy.add(activity);
    }

    /** Whether one of the application's connections leads to this database, by whichever URL. */
    boolean isReachedBy(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery(FINGERPRINT)) {
            return result.next()
                    && result.getString(1)
                            .equals(database.inTransaction(session -> session.one(String.class, FINGERPRINT)));
        }
    }

    ChangeUndo undo(Collection<String> kept, Collection<String> testOwned, Consumer<ChangeUndo> work) {
        ChangeUndo undo = undos.apply(new UndoSettings(!undoesAll, new KeptTables(kept), testOwned));
        try {
            work.accept(undo);
        } finally {
            givenUp.addAll(ChangeLeftovers.of(undo.givenUp()));
            environment.summary().rows().addAndGet(undo.rowsDeleted());
            environment.summary().restored().addAndGet(undo.rowsWritten() - undo.rowsDeleted());
            if (!undo.undone().isEmpty()) {
                caches.clear();
            }
        }
        return undo;
    }

    /** Tries the changes of all owners again, in one order, and returns what is left. */
    List<UndoResult> undoTheRest() {
        ChangeRecord.Scope scope = ChangeRecord.Scope.ofRun(name);
        ChangeUndo undo = undo(keptTables, environment.settings().testOwnedTables(), all -> all.undoFinally(scope));
        return Stream.of(
                        Stream.generate(givenUp::poll)
                                .takeWhile(Objects::nonNull)
                                .toList(),
                        ChangeLeftovers.of(undo.waiting()),
                        ChangeLeftovers.unreadable(scope, database))
                .flatMap(List::stream)
                .toList();
    }

    private List<UndoResult> finish() {
        ChangeRecord.Scope scope = ChangeRecord.Scope.ofRun(name);
        List<UndoResult> left = new ArrayList<>();
        try {
            if (!noticesDdl) {
                cover(true);
            }
            long end = System.nanoTime() + PATIENCE.toNanos();
            stillBusy.stream()
                    .filter(activity -> !activity.awaitIdle(Duration.ofNanos(end - System.nanoTime())))
                    .forEach(activity -> environment
                            .summary()
                            .notTracked()
                            .add("what a request or task of " + activity
                                    + ", which is still running, writes from now on"));
            if (undoesAll || hasFactoryWrites) {
                left.addAll(undoTheRest());
            }
            if (!undoesAll) {
                reportAndForget(scope);
                // A suite whose factories write through the application must pass as it did before that was noticed.
                left.forEach(result -> environment.summary().leftBehind().add(result.explainLeak()));
                left.clear();
            }
        } catch (RuntimeException e) {
            UndoResult failure = UndoResult.blocked(
                    "possibly some of the application's changes in " + database, LeftoverReason.of(e));
            if (undoesAll) {
                left.add(failure);
            } else {
                environment
                        .summary()
                        .notTracked()
                        .add("the application's changes, because "
                                + failure.reasons().get(0).reason());
            }
        }
        return left;
    }

    private void reportAndForget(ChangeRecord.Scope scope) {
        database.inTransaction(session -> {
            if (environment.settings().applicationWrites() == CleanupProperties.Writes.REPORT) {
                LastingChanges.of(name, new KeptTables(keptTables), session)
                        .forEach((table, tests) ->
                                tests.forEach(test -> environment.summary().changed(table, test)));
            }
            new ChangeRecord(session).forget(scope);
            return scope;
        });
    }
}
