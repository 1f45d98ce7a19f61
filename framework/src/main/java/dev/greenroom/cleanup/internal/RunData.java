package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.caches.ApplicationCaches;
import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.AgesAfterwards;
import dev.greenroom.cleanup.internal.inference.Sequences;
import dev.greenroom.cleanup.internal.ledger.FileLedger;
import dev.greenroom.cleanup.internal.ledger.Ledger;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.RunFacts;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.ledger.TableLedger;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.cleanup.internal.undo.Undoer;
import dev.greenroom.cleanup.internal.undo.Undone;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.runtime.internal.RunResources;
import java.time.Duration;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** What one run has in one database, or in none. When the run ends, it takes back what its owners could not, and reports the rest. */
public final class RunData {

    /** How long an undo waits for requests and tasks that are still running. */
    static final Duration PATIENCE = Duration.ofSeconds(5);

    private final SeedingEnvironment environment;
    private final Ledger ledger;
    private final Supplier<Undoer> undoer;
    private final Supplier<Duration> clockAhead = SingletonSupplier.of(this::readClock);
    private final AtomicLong numbers = new AtomicLong();
    private final RecentRemovals removals = new RecentRemovals();
    private final Map<StoredRow, Obstacle> explanations = new ConcurrentHashMap<>();
    private final Set<Long> endingOwners = ConcurrentHashMap.newKeySet();
    private final Set<ApplicationCaches> caches = ConcurrentHashMap.newKeySet();
    private final Set<String> testOwned = ConcurrentHashMap.newKeySet();
    private final Queue<Undone.Detached> detached = new ConcurrentLinkedQueue<>();
    private final Deque<Supplier<List<Leftover>>> lastTries = new ConcurrentLinkedDeque<>();
    private final List<Runnable> beforeTheEnd = new CopyOnWriteArrayList<>();
    private final List<Supplier<List<Leftover>>> lastChecks = new CopyOnWriteArrayList<>();
    private final Object retrying = new Object();
    private volatile RunFacts facts = RunFacts.NONE;
    private int sequencesAsOf = -1;

    private RunData(SeedingEnvironment environment, Ledger ledger) {
        this.environment = environment;
        this.ledger = ledger;
        this.undoer = SingletonSupplier.of(() -> new Undoer(environment.database(), environment.catalog()));
    }

    public static RunData of(SeedingEnvironment environment) {
        return of(environment, true);
    }

    /** Without {@code writes}, it creates nothing and removes nothing. */
    static RunData of(SeedingEnvironment environment, boolean writes) {
        RunResources resources = environment.run().resources();
        Optional<Database> database = environment.findDatabase();
        Leftovers.of(environment);
        RunData data = resources.state().shared(RunData.class, List.of(database, writes), () -> {
            RunTag tag = RunTag.of(environment.run());
            Optional<TableLedger> inTable =
                    database.flatMap(found -> writes ? TableLedger.open(found, tag) : TableLedger.toRead(found, tag));
            RunData started = new RunData(
                    environment, inTable.isPresent() ? inTable.get() : FileLedger.of(database.orElse(null), tag));
            resources.teardown().atEnd(writes ? started::end : started::check);
            return started;
        });
        data.testOwned.addAll(environment.settings().testOwnedTables());
        environment.caches().ifPresent(data.caches::add);
        return data;
    }

    Ledger ledger() {
        return ledger;
    }

    Undoer undoer() {
        return undoer.get();
    }

    String tag() {
        return RunTag.of(environment.run()).text();
    }

    /** For an owner or a note. */
    long nextNumber() {
        return numbers.incrementAndGet();
    }

    RecentRemovals removals() {
        return removals;
    }

    /** Why inference has left some rows. */
    Map<StoredRow, Obstacle> explanations() {
        return explanations;
    }

    /** The owners whose teardown has begun. */
    Set<Long> endingOwners() {
        return endingOwners;
    }

    Set<ApplicationCaches> caches() {
        return caches;
    }

    RunFacts facts() {
        return facts;
    }

    synchronized void learn(RunFacts more) {
        RunFacts all = facts.and(more);
        if (!all.equals(facts)) {
            ledger.entries().put(Note.of(tag(), all));
            facts = all;
        }
    }

    /** Where the sequences were before the run's tests. Those of tables that have come since are added. */
    synchronized Sequences sequences() {
        int version = environment.catalog().version();
        if (version != sequencesAsOf) {
            learn(new RunFacts(Sequences.read(environment.database()).lastValues(), Set.of(), Set.of()));
            sequencesAsOf = version;
        }
        return new Sequences(facts.sequences());
    }

    /** How far the clock that the ledger's ids go by is ahead of this JVM's, at the most. */
    Duration clockAhead() {
        return clockAhead.get();
    }

    private Duration readClock() {
        if (!(ledger instanceof TableLedger)) {
            return Duration.ZERO;
        }
        return environment.database().inTransaction(session -> {
            session.execute("SELECT"); // so that connecting does not count
            Instant asked = Instant.now();
            return Duration.between(
                    asked,
                    session.one(OffsetDateTime.class, "SELECT clock_timestamp()")
                            .toInstant());
        });
    }

    /** The newest is tried first. */
    void tryAgainAtTheEnd(Supplier<List<Leftover>> lastTry) {
        lastTries.push(lastTry);
    }

    void beforeTheEnd(Runnable step) {
        beforeTheEnd.add(step);
    }

    /** For data that goes only after all the rest, and may have kept some of that. */
    void removeAtTheEnd(Supplier<List<Leftover>> removal) {
        lastTries.addLast(() -> {
            retryWaiting();
            return removal.get();
        });
    }

    /** For what has to see the database as the run leaves it. */
    void checkAtTheEnd(Supplier<List<Leftover>> check) {
        lastChecks.add(check);
    }

    /** It is reported unless it has gone by the end of the run. */
    void noteDetached(Undone.Detached row) {
        detached.add(row);
    }

    private Takeback takebackOfWaiting() {
        Ages ages = AgesAfterwards.byTheSettingAlone(Set.copyOf(testOwned));
        return new Takeback(environment, this, ledger.entries(), facts.keptTables(), testOwned, (mark, waiting) -> {
            // Another run may have seen more than its entries say.
            boolean contested = !mark.run().equals(tag()) || facts.contested().contains(mark.owner());
            return contested ? Optional.empty() : Optional.of(ages);
        });
    }

    /** Tries the changes of all runs' ended owners again, in one order, and returns those that go on waiting. */
    List<Stuck> retryWaiting() {
        synchronized (retrying) {
            Takeback takeback = takebackOfWaiting();
            List<Stuck> stuck = takeback.rows(Scope.WAITING);
            takeback.remarks().forEach(Leftovers.of(environment)::add);
            return stuck;
        }
    }

    /** Gives what this run's ended owners have left a last try, and reports it. */
    public List<Leftover> settle() {
        List<Leftover> left = new ArrayList<>();
        for (Supplier<List<Leftover>> lastTry = lastTries.poll(); lastTry != null; lastTry = lastTries.poll()) {
            left.addAll(guarded("some data", lastTry));
        }
        if (environment.findDatabase().isPresent()) {
            left.addAll(guarded("some changes in " + environment.database(), () -> {
                List<Stuck> own = retryWaiting().stream()
                        .filter(stuck -> stuck.change().mark().run().equals(tag()))
                        .toList();
                List<Leftover> found = new ArrayList<>(takebackOfWaiting().giveUp(own));
                found.addAll(stillDetached());
                return found;
            }));
        }
        left.forEach(Leftovers.of(environment)::add);
        return left;
    }

    private static List<Leftover> guarded(String what, Supplier<List<Leftover>> step) {
        try {
            return step.get();
        } catch (RuntimeException e) {
            return List.of(Leftover.because("possibly " + what, Obstacle.of(e)));
        }
    }

    private List<Leftover> stillDetached() {
        Map<String, List<Undone.Detached>> byKind = new LinkedHashMap<>();
        for (Undone.Detached row = detached.poll(); row != null; row = detached.poll()) {
            StoredRow child = row.child();
            boolean exists = environment.withRows(rows ->
                    rows.schema().find(child.table().oid()).isPresent()
                            && (child.table().key().isEmpty()
                                    || !rows.like(child.table(), List.of(child.values()))
                                            .isEmpty()));
            if (exists) {
                byKind.computeIfAbsent(
                                child.table().wholeName() + row.reference().childColumns(), any -> new ArrayList<>())
                        .add(row);
            }
        }
        return byKind.values().stream().map(Undone.Detached::leftover).toList();
    }

    private void end() {
        try {
            List<Leftover> failures = guarded("what was written late", () -> {
                beforeTheEnd.forEach(Runnable::run);
                ledger.entries().letWait(Scope.ofRun(tag()));
                return List.of();
            });
            failures.forEach(Leftovers.of(environment)::add);
            settle();
            check();
        } finally {
            leave();
        }
    }

    private void check() {
        lastChecks.forEach(
                check -> guarded("what a last check would have found", check).forEach(Leftovers.of(environment)::add));
    }

    private void leave() {
        try {
            ledger.close();
            if (ledger instanceof TableLedger table && !EmbeddedDatabaseSettings.isEmbedded(environment.database())) {
                Installation.removeIfLast(environment.database(), table);
            }
        } catch (SqlFailure e) {
            Leftovers.of(environment)
                    .add(Leftover.because(
                            "Greenroom's own triggers or ledger in " + environment.database(),
                            Obstacle.forNow(Obstacle.of(e).reason(), "none: the next run or sweep removes them")));
        }
    }
}
