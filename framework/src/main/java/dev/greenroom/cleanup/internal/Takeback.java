package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.caches.ApplicationCaches;
import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.AgesAfterwards;
import dev.greenroom.cleanup.internal.inference.AgesByOwner;
import dev.greenroom.cleanup.internal.inference.Dependants;
import dev.greenroom.cleanup.internal.inference.Inference;
import dev.greenroom.cleanup.internal.inference.InferenceRules;
import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.RowClaim;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import dev.greenroom.cleanup.internal.undo.RewoundRow;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.cleanup.internal.undo.UndoRules;
import dev.greenroom.cleanup.internal.undo.Undone;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.runtime.internal.DataSummary;
import dev.greenroom.support.internal.Retries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Takes entries of the ledger back, for a test, at the end of a run, or in a sweep. It calls in inference where the undo is stuck. */
final class Takeback {

    /** The application may go on changing a row between a look at it and its deletion. */
    private static final int MOST_ROUNDS = 4;

    private final SeedingEnvironment environment;
    private final RunData run;
    private final Entries entries;
    private final KeptTables kept;
    private final Collection<String> testOwned;
    private final AgesByOwner ages;
    private final List<Leftover> remarks = new ArrayList<>();
    private final Map<String, Long> undone = new TreeMap<>();
    private Predicate<Mark> isShared = mark -> false;
    private Predicate<Undone.Detached> isAsBefore = row -> false;
    private boolean dryRun;

    Takeback(
            SeedingEnvironment environment,
            RunData run,
            Entries entries,
            Collection<String> alsoKept,
            Collection<String> testOwned,
            AgesByOwner ages) {
        this.environment = environment;
        this.run = run;
        this.entries = entries;
        this.kept = new KeptTables(Stream.concat(environment.settings().keepTables().stream(), alsoKept.stream())
                .toList());
        this.testOwned = testOwned;
        this.ages = ages;
    }

    /** For a running owner, which knows whose rows count as its own, and what a detached row was before. */
    Takeback knowing(Predicate<Mark> shared, Predicate<Undone.Detached> asBefore) {
        this.isShared = shared;
        this.isAsBefore = asBefore;
        return this;
    }

    /** It then only adds to its entries, which must be a copy. */
    Takeback dry(boolean dry) {
        this.dryRun = dry;
        return this;
    }

    boolean isDry() {
        return dryRun;
    }

    Entries entries() {
        return entries;
    }

    /** Takes out what has been left for good so far. */
    List<Leftover> remarks() {
        List<Leftover> taken = List.copyOf(remarks);
        remarks.clear();
        return taken;
    }

    /** How many changes have been undone in each table. */
    Map<String, Long> undone() {
        return undone;
    }

    /** How many changes there are for each table. */
    Map<String, Long> pending(Scope scope) {
        Map<String, Long> counts = new TreeMap<>();
        return environment.findDatabase().isEmpty()
                ? counts
                : environment.withRows(rows -> {
                    for (Change change : entries.all(scope, rows.session())) {
                        counts.merge(
                                rows.schema()
                                        .find(change.relation())
                                        .map(Table::wholeName)
                                        .orElse("the schema"),
                                1L,
                                Long::sum);
                    }
                    return counts;
                });
    }

    /** Returns the changes that have to stay in the ledger. */
    List<Stuck> rows(Scope scope) {
        if (environment.findDatabase().isEmpty()) {
            return List.of();
        }
        if (dryRun) {
            lookBelow(scope);
            return List.of();
        }
        List<Stuck> stuck = undo(scope);
        for (int round = 0; round < MOST_ROUNDS && !stuck.isEmpty(); round++) {
            int explained = run.explanations().size();
            List<StoredRow> harmed = stuck.stream()
                    .flatMap(each -> each.harmed().stream())
                    .distinct()
                    .toList();
            boolean changed =
                    follow(stuck.stream().map(Stuck::change).toList(), harmed).hasChangedEntries();
            if (changed || explained != run.explanations().size()) {
                stuck = undo(scope);
            }
            if (!changed) {
                break;
            }
        }
        return stuck;
    }

    private List<Stuck> undo(Scope scope) {
        return run.undoer()
                .undo(entries, scope, new UndoRules(run.tag(), kept, testOwned, run.explanations()), this::count);
    }

    private void count(Undone step) {
        DataSummary summary = environment.summary();
        Instant first = Instant.MAX;
        for (RewoundRow row : step.rows()) {
            Change oldest = row.oldest();
            first = oldest.time().isBefore(first) ? oldest.time() : first;
            undone.merge(row.table().wholeName(), (long) row.undone().size(), Long::sum);
            if (row.goes()) {
                summary.rows().incrementAndGet();
                run.removals().add(row.stored(), oldest.mark());
                if (oldest.source() == Source.INFERENCE) {
                    summary.inferred(row.table().wholeName());
                }
            } else if (!row.statement().isEmpty()) {
                summary.restored().incrementAndGet();
            }
        }
        remarks.addAll(step.remarks());
        step.detached().stream().filter(isAsBefore.negate()).forEach(run::noteDetached);
        step.grownTables()
                .forEach(table ->
                        summary.notTracked().add("rows that triggers or rules added to " + table + " during cleanup"));
        if (!step.rows().isEmpty()) {
            for (ApplicationCaches caches : run.caches()) {
                caches.undoneSince(first.minus(run.clockAhead()));
            }
        }
    }

    private Inference infer(BiConsumer<Inference, Rows> work) {
        InferenceRules rules = new InferenceRules(testOwned, environment.lookupTables(), kept, isShared);
        Inference done = Retries.of(() -> environment.withRows(rows -> {
            Inference inference = new Inference(rows, run.ledger(), entries, rules);
            work.accept(inference, rows);
            if (!dryRun && !inference.deletions().isEmpty()) {
                run.ledger().keepRemoved(inference.deletions(), rows.session());
            }
            return inference;
        }));
        done.staying().forEach(run.explanations()::putIfAbsent); // the first look has the most to go by
        remarks.addAll(Stuck.leftovers(done.doubtful()).stream()
                .map(leftover -> new Leftover("possibly " + leftover.what(), leftover.obstacles()))
                .toList());
        done.unseen()
                .keySet()
                .forEach(table ->
                        environment.summary().notTracked().add(table + ", which this user cannot read in full"));
        return done;
    }

    private Inference follow(List<Change> changes, List<StoredRow> harmed) {
        Map<Ages, List<Change>> byJudge = new LinkedHashMap<>();
        Map<List<Object>, Optional<Ages>> judges = new HashMap<>();
        for (Change change : changes) {
            if (change.isInsert()) {
                judges.computeIfAbsent(
                                List.of(change.mark(), change.waiting()),
                                any -> ages.of(change.mark(), change.waiting()))
                        .ifPresent(judge -> byJudge.computeIfAbsent(judge, any -> new ArrayList<>())
                                .add(change));
            }
        }
        return infer(
                (inference, rows) -> byJudge.forEach((judge, inserts) -> inference.follow(inserts, harmed, judge)));
    }

    private Inference lookBelow(Scope scope) {
        return follow(environment.database().inTransaction(session -> entries.all(scope, session)), List.of());
    }

    /**
     * Returns what keeps the rows of a resource, and removes the unrecorded ones below them that the API would trip over. Nothing
     * checks what the API's own delete cascades to, so this takes no chances.
     */
    List<Obstacle> clearBelow(Note resource) {
        if (!resource.hasRows() || environment.findDatabase().isEmpty()) {
            return List.of();
        }
        Scope scope = Scope.since(resource.mark()).firstPhase();
        if (resource.rows() != null) {
            Inference below = lookBelow(scope.only(Set.of(Source.API)));
            List<Obstacle> obstacles = new ArrayList<>(below.staying().values());
            below.unseen().forEach((table, cascades) -> {
                if (cascades) {
                    obstacles.add(Obstacle.unreadable("deleting would cascade to", table));
                }
            });
            if (!obstacles.isEmpty()) {
                return obstacles;
            }
            rows(scope.only(Set.of(Source.INFERENCE)));
        }
        return environment.withRows(
                rows -> Dependants.ofOthers(entries.all(scope, rows.session()), run.ledger(), rows));
    }

    /** Adds rows to the ledger, as far as a judge accepts them. Returns why it has not accepted the others. */
    List<Obstacle> claim(Function<Rows, List<StoredRow>> finder, Mark mark, Ages judge, boolean restorable) {
        return List.copyOf(infer((inference, rows) -> inference.claim(finder.apply(rows), mark, judge, restorable))
                .staying()
                .values());
    }

    /** The same for the rows that the user has claimed. Once its test is over, a value that others' rows may share shows nothing. */
    List<Leftover> claim(Note note, boolean testIsRunning) {
        RowClaim claim = requireNonNull(note.rows());
        Ages judge = ages.of(note.mark(), false)
                .filter(found -> testIsRunning || claim.unique())
                .orElseGet(() -> AgesAfterwards.byTheSettingAlone(testOwned));
        List<Obstacle> obstacles = claim(claim::find, note.mark(), judge, false);
        // A later look would know less than the test's own.
        if (obstacles.isEmpty() || testIsRunning) {
            entries.forget(note);
            obstacles = obstacles.stream()
                    .map(each -> Obstacle.forGood(each.reason(), each.action()))
                    .toList();
        }
        return obstacles.isEmpty() ? List.of() : List.of(new Leftover(note.describe(), obstacles));
    }

    /** Forgets the transactions that no later try could undo, unless one holds the only copy of a deleted row. Returns all leftovers. */
    List<Leftover> giveUp(List<Stuck> stuck) {
        Set<Long> withDeletes = stuck.stream()
                .map(Stuck::change)
                .filter(change -> change.operation().equals("DELETE"))
                .map(Change::transaction)
                .collect(toSet());
        List<Change> hopeless = new ArrayList<>();
        List<Stuck> all = new ArrayList<>();
        for (Stuck each : stuck) {
            Obstacle obstacle = each.obstacle();
            if (obstacle.lasting() && withDeletes.contains(each.change().transaction())) {
                all.add(new Stuck(each.change(), each.table(), Obstacle.blocked(obstacle.reason()), List.of()));
            } else {
                all.add(each);
                hopeless.addAll(obstacle.lasting() ? List.of(each.change()) : List.of());
            }
        }
        if (!hopeless.isEmpty()) {
            try (SqlSession session = environment.database().open()) {
                entries.forget(hopeless, session);
                session.commit();
            }
        }
        return Stuck.leftovers(all);
    }
}
