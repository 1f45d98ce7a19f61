package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.greenroom.cleanup.internal.inference.Snapshot;
import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.ResourceClaim;
import dev.greenroom.cleanup.internal.ledger.RowClaim;
import dev.greenroom.cleanup.internal.ledger.RunFacts;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import java.time.Instant;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** All that one test, class or worker has in one database or API. Each part is taken back at its place in the owner's teardown. */
public final class SeededData {

    /** What the triggers have recorded of a POST. */
    public enum Inserts {
        /** A row that has the resource's id. */
        THE_RESOURCE,
        OTHER_ROWS,
        /** No row at all, or it has changed an older one that has that id. */
        NONE,
        /** They may have missed something. */
        UNKNOWN
    }

    private static final Logger log = LoggerFactory.getLogger(SeededData.class);

    private final Owner owner;
    private final SeedingEnvironment environment;
    private final RunData run;
    private final OwnerMarks marks;
    private final OwnerAges ages;
    private final Takeback takeback;
    private final @Nullable Recording recording;
    private final Map<Long, Note> open = new ConcurrentHashMap<>();

    /** A resource is deleted in the session that made it. */
    private final Map<String, SeedingEnvironment> ofRoles = new HashMap<>();

    private @Nullable AutoCloseable lastStep;
    private List<Stuck> stuck = List.of();
    private boolean isSeeding;
    private boolean hasWaitedInVain;

    private SeededData(Owner owner, SeedingEnvironment environment, RunData run, @Nullable Recording recording) {
        this.owner = owner;
        this.environment = environment;
        this.run = run;
        this.recording = recording;
        this.marks = new OwnerMarks(run.tag(), run.nextNumber(), owner.toString());
        this.ages = new OwnerAges(environment, run);
        this.takeback = new Takeback(
                        environment,
                        run,
                        run.ledger().entries(),
                        List.of(),
                        environment.settings().testOwnedTables(),
                        ages)
                .knowing(this::shares, ages::isAsBefore);
    }

    /** The data of whoever this thread works for. Fails in a read-only environment. */
    public static SeededData current(SeedingEnvironment environment, String what) {
        Owner owner = Owner.current(what);
        Optional<SeededData> known = owner.state().find(SeededData.class, environment.findDatabase());
        if (known.isPresent() && known.get().isSeeding) {
            return known.get();
        }
        environment.checkWritable();
        // If the application's writes are recorded, this starts the data.
        ObservedApplication.in(owner.context()).ifPresent(application -> application.activityOf(owner));
        SeededData data = of(owner, environment, null);
        data.isSeeding = true;
        owner.run().noteSeeding(owner);
        return data;
    }

    static SeededData of(Owner owner, SeedingEnvironment environment, @Nullable Recording recording) {
        return owner.state().get(SeededData.class, environment.findDatabase(), () -> {
            SeededData data = new SeededData(owner, environment, RunData.of(environment), recording);
            DeadRunSweep.oncePerRun(environment);
            owner.teardown().atVeryEnd(data::end);
            return data;
        });
    }

    OwnerMarks marks() {
        return marks;
    }

    /** The rows of its worker and its class count as an owner's own, and so do those of an owner that is ending too. */
    private boolean shares(Mark other) {
        return other.test().equals("worker " + owner.workerIndex())
                || (owner.kind() == Owner.Kind.TEST && owner.toString().startsWith(other.test() + "."))
                || run.endingOwners().contains(other.owner());
    }

    /** The API as a role, or with the credentials of the settings if that is empty. */
    public ApiClient api(String role) {
        if (role.isEmpty()) {
            return environment.api();
        }
        // Not computeIfAbsent, because a sign-in may seed as another role.
        SeedingEnvironment signedIn =
                Optional.ofNullable(ofRoles.get(role)).orElseGet(() -> environment.signInAs(role));
        ofRoles.put(role, signedIn);
        DeadRunSweep.oncePerRole(signedIn);
        return signedIn.api();
    }

    /** Whether the triggers see whatever the site under test writes for this owner. */
    public boolean isWitnessed() {
        return recording != null && environment.isAllLocal();
    }

    /** Whether what the application writes during a factory's {@code persist} is recorded. */
    public boolean recordsFactoryWrites() {
        return recording != null;
    }

    /** Call it before rows are seeded. Seeding that follows other seeding shares its step of the teardown. */
    public Mark beforeSeeding() {
        if (lastStep == null || !owner.teardown().isNext(lastStep)) {
            int phase = marks.nextPhase();
            lastStep = () -> undoFrom(phase);
            owner.teardown().atEnd(lastStep);
        }
        if (recording == null || !isWitnessed() || recording.hasGaps()) {
            ages.rememberWhatExists();
        }
        return marks.now(Source.SEEDER);
    }

    /** Call it before a transaction writes to a table. Returns whether the triggers record that; if not, {@link #add} must. */
    public boolean beforeWriting(Table table, Mark mark, SqlSession transaction) {
        boolean recorded = isWitnessed() && Triggers.cover(table);
        if (!recorded) {
            ages.rememberWhatExists();
            run.sequences();
        }
        // What a table's own triggers do for an unrecorded row, they take back themselves when it is deleted.
        if (recording != null) {
            transaction.queue("SELECT set_config('greenroom.mark', ?, true)", recorded ? mark.text() : "");
        }
        return recorded;
    }

    /** Call it before the transaction commits: a crash must leave an entry without a row, never the reverse. */
    public void add(List<Change> inserts, SqlSession transaction) {
        run.ledger().entries().add(inserts, transaction);
    }

    /** If the owner is a test and fails, its failure then says whether another test's cleanup was behind this error of a statement. */
    public void explain(String error) {
        if (owner instanceof RunningTest test && error.contains(")=(")) {
            test.onFailure((failure, details) -> run.removals()
                    .explain(error, marks.at(0, Source.APPLICATION))
                    .filter(cause -> !details.values("Cleanup").contains(cause))
                    .ifPresent(cause -> details.line("Cleanup", cause)));
        }
    }

    /** For rows that the application is about to create. */
    public void claim(RowClaim rows) {
        ages.rememberWhatExists();
        int phase = marks.nextPhase();
        Note note = new Note(marks.now(Source.CLAIM), run.nextNumber(), rows.describe(), null, rows, false, null);
        owner.teardown().atEnd(() -> {
            awaitIdle();
            carryOut(note, running -> takeback.claim(note, running));
            marks.giveBack(phase);
            undoFrom(phase);
        });
        run.ledger().entries().put(note);
    }

    /** For a POST that is about to create a row of this table. */
    public ExpectedRow expect(Table table) {
        if (recording == null || !isWitnessed() || recording.hasGaps() || !Triggers.cover(table)) {
            ages.rememberWhatExists();
        }
        return new ExpectedRow(environment, table, Snapshot.take(environment.database()), ages);
    }

    /** Notes the intent to create a resource. That must then be settled, left in doubt or withdrawn. */
    public Note intend(String what, @Nullable RowClaim table, ResourceClaim resource) {
        int phase = marks.nextPhase();
        Note intent = new Note(marks.now(Source.API), run.nextNumber(), what, resource, table, false, null);
        owner.teardown().atEnd(() -> {
            // The API's own undo request comes before the undo of what its POST wrote.
            undoFrom(phase + 1);
            Note note = open.remove(intent.number());
            if (note != null) {
                carryOut(note, running -> remove(note, running));
            }
            marks.giveBack(phase);
            undoFrom(phase);
        });
        put(intent);
        return intent;
    }

    /** Ends the phase of a POST, and tells what that has inserted since a moment. */
    public Inserts insertsOf(Note intent, Instant sent, String id) {
        marks.nextPhase();
        return recording == null || !isWitnessed()
                ? Inserts.UNKNOWN
                : recording.insertsOf(environment, intent.mark(), sent, id);
    }

    /** Notes how to undo what the API created. {@code row} is its row if no trigger has recorded that. */
    public void settle(Note intent, String url, ResourceClaim resource, boolean recorded, @Nullable StoredRow row) {
        if (row != null) {
            try (SqlSession session = environment.database().open()) {
                add(List.of(Change.witnessed(intent.mark(), row.writer(), row)), session);
                session.commit();
            }
        }
        RowClaim table = row == null ? null : intent.rows();
        put(new Note(intent.mark(), intent.number(), url, resource, table, recorded || row != null, null));
    }

    /** Notes that nothing shows what the API created. Only a lookup can still find it. */
    public void leaveInDoubt(Note intent, String doubt) {
        put(intent.with(intent.what(), requireNonNull(intent.request()).inDoubt(doubt), false));
    }

    /** For a request that has created nothing, or only rows that the triggers have recorded. */
    public void withdraw(Note intent) {
        open.remove(intent.number());
        run.ledger().entries().forget(intent);
    }

    private void put(Note note) {
        open.put(note.number(), note);
        run.ledger().entries().put(note);
    }

    private List<Leftover> remove(Note note, boolean running) {
        String role = requireNonNull(note.request()).role();
        ResourceRemoval.Moment moment = running ? ResourceRemoval.Moment.TEST : ResourceRemoval.Moment.END_OF_THE_RUN;
        return new ResourceRemoval(ofRoles.getOrDefault(role, environment), takeback, note, moment)
                .run().stream().toList();
    }

    /** The step is told whether the owner is still running. What it leaves for now gets another try at the end of the run. */
    private void carryOut(Note note, Function<Boolean, List<Leftover>> step) {
        List<Leftover> left;
        try {
            left = step.apply(true);
        } catch (RuntimeException e) {
            left = List.of(new Leftover(note.describe(), Obstacle.of(e)));
        }
        if (left.stream().anyMatch(Leftover::isRetried)) {
            left.forEach(SeededData::logWaiting);
            run.tryAgainAtTheEnd(() -> {
                List<Leftover> last = step.apply(false);
                takeback.rows(Scope.since(note.mark()));
                run.ledger().entries().letWait(Scope.since(note.mark()));
                return last;
            });
        } else {
            left.forEach(Leftovers.of(environment)::add);
        }
        if (owner instanceof RunningTest test && note.request() != null) {
            test.attachments()
                    .seeded(
                            note.number(),
                            note.what(),
                            left.isEmpty()
                                    ? "removed"
                                    : "left: " + left.get(0).obstacles().get(0).reason());
        }
    }

    private static void logWaiting(Leftover leftover) {
        log.info(leftover.toString().replaceFirst("Left behind", "Not taken back yet"));
    }

    private void awaitIdle() {
        run.endingOwners().add(marks.at(0, Source.SEEDER).owner());
        if (recording != null && !hasWaitedInVain) {
            hasWaitedInVain = !Activity.of(owner).awaitIdle(RunData.PATIENCE);
        }
    }

    /** It never throws, since the end of the run tries again, and reports. */
    private void undoFrom(int phase) {
        awaitIdle();
        if (!marks.takePhasesFrom(phase)) {
            return;
        }
        boolean done = false;
        try {
            stuck = takeback.rows(Scope.since(marks.at(phase, Source.SEEDER)));
            done = stuck.isEmpty();
        } catch (RuntimeException e) {
            log.warn(
                    "Cannot take back the data of {} yet: {}",
                    owner,
                    Obstacle.of(e).reason());
        }
        if (!done || hasWaitedInVain) {
            marks.giveBack(phase);
        }
    }

    private void end() {
        Mark own = marks.at(0, Source.SEEDER);
        try (ages) {
            undoFrom(0);
            if (recording != null && hasWaitedInVain) {
                recording.isStillBusy(Activity.of(owner));
            }
            boolean leavesAny = marks.takePhasesFrom(0);
            if (leavesAny && ages.sawAnOldRow()) {
                run.learn(new RunFacts(Map.of(), Set.of(own.owner()), Set.of()));
            }
            if (leavesAny || (recording != null && !recording.undoesAll())) {
                run.ledger().entries().letWait(Scope.since(own));
            }
            if (leavesAny || !takeback.undone().isEmpty()) {
                stuck = run.retryWaiting().stream()
                        .filter(each -> each.change().mark().hasOwnerOf(own))
                        .toList();
            }
        } catch (RuntimeException e) {
            log.warn(
                    "Cannot take back the data of {} yet: {}",
                    owner,
                    Obstacle.of(e).reason());
        } finally {
            run.endingOwners().remove(own.owner());
        }
        takeback.remarks().forEach(Leftovers.of(environment)::add);
        Stuck.leftovers(stuck).forEach(SeededData::logWaiting);
        if (owner instanceof RunningTest test) {
            takeback.undone()
                    .forEach((table, changes) -> test.attachments()
                            .seeded(run.nextNumber(), Leftover.count(changes, "change", "to " + table), "undone"));
            stuck.stream()
                    .collect(groupingBy(Stuck::place))
                    .forEach((table, some) -> test.attachments()
                            .seeded(
                                    run.nextNumber(),
                                    Leftover.count(some.size(), "change", "to " + table),
                                    "left for later: " + some.get(0).obstacle().reason()));
        }
    }
}
