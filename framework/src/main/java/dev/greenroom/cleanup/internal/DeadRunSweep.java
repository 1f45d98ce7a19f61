package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.greenroom.cleanup.internal.journal.DeadRun;
import dev.greenroom.cleanup.internal.journal.Journal;
import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.database.internal.Database;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.internal.Secrets;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes what dead runs left, by their recorded changes, their journals and then by their tags. It never touches a live run's data. */
public final class DeadRunSweep {

    /** What is left: {@code blocked} data that a later sweep may delete, and {@code remarked} data that is reported only once. */
    public record Leftovers(List<String> blocked, List<String> remarked) {

        public List<String> all() {
            return Stream.concat(blocked.stream(), remarked.stream()).toList();
        }
    }

    private static final Logger log = LoggerFactory.getLogger(DeadRunSweep.class);

    private final SeedingEnvironment environment;
    private final Journals journals;
    private final boolean dryRun;
    private final Consumer<String> report;
    private final Map<Object, UndoResult> left = new LinkedHashMap<>();
    private final List<UndoResult> remarks = new ArrayList<>();

    private DeadRunSweep(SeedingEnvironment environment, Journals journals, boolean dryRun, Consumer<String> report) {
        this.environment = environment;
        this.journals = journals;
        this.dryRun = dryRun;
        this.report = report;
    }

    /** {@code report} is told of each thing that is deleted. */
    public static Leftovers run(SeedingEnvironment environment, boolean dryRun, Consumer<String> report) {
        environment.checkWritable();
        return new DeadRunSweep(environment, environment.journals(false), dryRun, report).run();
    }

    /** What an earlier run left is no fault of this one, so it never fails this one. */
    static void oncePerRun(SeedingEnvironment environment, Journals journals) {
        environment
                .run()
                .resources()
                .state()
                .shared(
                        Boolean.class,
                        List.of(
                                DeadRunSweep.class,
                                environment.findDatabase(),
                                environment.api().identity()),
                        () -> {
                            try (Owner.Visit ignored = Work.forNobody()) {
                                List<String> left = new DeadRunSweep(environment, journals, false, log::info)
                                        .run()
                                        .all();
                                left.forEach(log::warn);
                                environment.summary().ofEarlierRuns().addAll(left);
                                return left.isEmpty();
                            } catch (RuntimeException e) {
                                String reason = LeftoverReason.of(e).reason();
                                log.warn("Could not sweep what earlier runs left: {}", reason);
                                environment
                                        .summary()
                                        .ofEarlierRuns()
                                        .add("unknown, because the sweep failed: " + reason);
                                return false;
                            }
                        });
    }

    private Leftovers run() {
        List<UndoResult> changes = new ArrayList<>();
        environment
                .findDatabase()
                .ifPresent(database -> new DeadRunUndo(environment, database, report).run(dryRun, changes, remarks));
        sweepJournals();
        if (!left.isEmpty() && !dryRun) {
            sweepJournals(); // one dead run's rows may have held another's
        }
        List<UndoResult> tagged =
                environment.isDefault() ? new TagSweep(environment, journals, dryRun).run() : List.of();
        tagged.forEach(this::tell);
        return new Leftovers(
                Stream.of(changes, left.values(), tagged)
                        .flatMap(Collection::stream)
                        .filter(result -> !result.isDone())
                        .map(UndoResult::explainLeak)
                        .toList(),
                remarks.stream().map(UndoResult::explainLeak).distinct().toList());
    }

    private void sweepJournals() {
        journals.all().forEach(journal -> journal.eachDeadRun(run -> sweep(run, journal)));
    }

    private void sweep(DeadRun run, Journal journal) {
        if (run.problem() != null) {
            left.put(
                    run.name(),
                    UndoResult.blocked("whatever " + run.name() + " lists", new LeftoverReason(run.problem(), "")));
        }
        Optional<String> database = environment.findDatabase().map(Database::identity);
        UndoMode mode = UndoMode.sweep(
                run.lastSeen().stream()
                        .filter(seen -> database.equals(Optional.of(seen.database())))
                        .findFirst()
                        .orElse(null),
                dryRun);
        run.entries().stream()
                .filter(entry -> journal.isTransactional() || (hasThisApi(entry) && hasThisDatabase(entry)))
                .sorted(Comparator.comparingLong(JournalEntry::number).reversed())
                .forEach(entry -> {
                    UndoResult result = undo(entry, journal, mode);
                    tell(result);
                    left.compute(entry, (same, earlier) -> result.isDone() ? null : result);
                });
        run.entries().stream()
                .filter(entry -> left.containsKey(entry)
                        && entry.resource() == null
                        && !requireNonNull(entry.rows()).contested())
                .collect(groupingBy(entry -> requireNonNull(entry.rows()).transaction()))
                .forEach((transaction, entries) -> {
                    if (transaction != 0 && entries.size() > 1) {
                        undoTogether(entries, journal, mode);
                    }
                });
    }

    /** Rows that one transaction seeded may refer to each other in a circle, which no single entry can delete. */
    private void undoTogether(List<JournalEntry> entries, Journal journal, UndoMode mode) {
        UndoResult result = new EntryUndo(environment, journals, journal, entries.get(0), mode).runWith(entries);
        if (result.isDone()) {
            tell(result);
            entries.forEach(left::remove);
        }
    }

    private UndoResult undo(JournalEntry entry, Journal journal, UndoMode mode) {
        if (!hasThisApi(entry)) {
            return UndoResult.blocked(
                    entry.what() + ", made by " + entry.test(),
                    new LeftoverReason(
                            "it was made through another API: "
                                    + requireNonNull(entry.resource()).api(),
                            "sweep with the settings of that API"));
        }
        return new EntryUndo(environment, journals, journal, entry, mode).run();
    }

    private boolean hasThisApi(JournalEntry entry) {
        return entry.resource() == null
                || entry.resource().api().equals(environment.api().identity());
    }

    private boolean hasThisDatabase(JournalEntry entry) {
        return entry.rows() == null
                || environment
                        .findDatabase()
                        .map(Database::identity)
                        .equals(Optional.of(entry.rows().database()));
    }

    private void tell(UndoResult result) {
        result.remarks().forEach(remark -> remarks.add(UndoResult.of(remark)));
        if (!result.removed().isEmpty()) {
            report.accept(Secrets.mask((dryRun ? "Would remove " : "Removed ") + result.what() + result.details(": ")));
        }
    }
}
