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
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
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

    /** What this run's latest sweep of one database and API had to leave for a later one. */
    private record Blocked(List<String> lines, Set<String> rolesTried) {}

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

    static void oncePerRun(SeedingEnvironment environment, Journals journals) {
        blockedIn(environment, journals);
    }

    /**
     * Sweeps again with a role's session, if the first sweep was blocked. A sweep never signs in by itself, because a
     * sign-in may seed, and so wait for that sweep.
     */
    static void oncePerRole(SeedingEnvironment signedIn, Journals journals) {
        Blocked blocked = blockedIn(signedIn, journals);
        if (blocked.rolesTried().add(String.valueOf(signedIn.api().role()))) {
            synchronized (blocked) {
                if (!blocked.lines().isEmpty()) {
                    sweepQuietly(signedIn, journals, blocked);
                }
            }
        }
    }

    private static Blocked blockedIn(SeedingEnvironment environment, Journals journals) {
        List<Object> place =
                List.of(environment.findDatabase(), environment.api().identity());
        return environment.run().resources().state().shared(Blocked.class, place, () -> {
            Blocked blocked = new Blocked(new ArrayList<>(), ConcurrentHashMap.newKeySet());
            sweepQuietly(environment, journals, blocked);
            return blocked;
        });
    }

    /** What an earlier run left is no fault of this one, so it never fails this one. */
    private static void sweepQuietly(SeedingEnvironment environment, Journals journals, Blocked blocked) {
        List<String> summary = environment.summary().ofEarlierRuns();
        try (Owner.Visit ignored = Work.forNobody()) {
            Leftovers left = new DeadRunSweep(environment, journals, false, log::info).run();
            left.all().stream().filter(line -> !blocked.lines().contains(line)).forEach(log::warn);
            blocked.lines().forEach(summary::remove);
            summary.addAll(left.all());
            blocked.lines().clear();
            blocked.lines().addAll(left.blocked());
        } catch (RuntimeException e) {
            String reason = LeftoverReason.of(e).reason();
            log.warn("Could not sweep what earlier runs left: {}", reason);
            summary.add("unknown, because the sweep failed: " + reason);
        }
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
