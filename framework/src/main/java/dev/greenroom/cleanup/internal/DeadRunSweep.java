package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.journal.Journal;
import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.database.internal.Database;
import dev.greenroom.support.internal.Secrets;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes what dead runs left, by their journals and then by their tags. It never touches a live run's data. */
public final class DeadRunSweep {

    private static final Logger log = LoggerFactory.getLogger(DeadRunSweep.class);

    private final SeedingEnvironment environment;
    private final Journals journals;
    private final boolean dryRun;
    private final Consumer<String> report;

    private DeadRunSweep(SeedingEnvironment environment, Journals journals, boolean dryRun, Consumer<String> report) {
        this.environment = environment;
        this.journals = journals;
        this.dryRun = dryRun;
        this.report = report;
    }

    /** Says whether nothing is left. */
    public static boolean run(SeedingEnvironment environment, boolean dryRun, Consumer<String> report) {
        environment.checkWritable();
        return new DeadRunSweep(environment, environment.journals(false), dryRun, report).run();
    }

    /** What an earlier run left is no fault of this one, so it is only ever logged. */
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
                            try {
                                return new DeadRunSweep(environment, journals, false, log::info).run();
                            } catch (RuntimeException e) {
                                log.warn(
                                        "Could not sweep what earlier runs left: {}",
                                        LeftoverReason.of(e).reason());
                                return false;
                            }
                        });
    }

    private boolean run() {
        Map<JournalEntry, UndoResult> left = new LinkedHashMap<>();
        sweepJournals(left);
        if (!left.isEmpty() && !dryRun) {
            sweepJournals(left); // one dead run's rows may have held another's
        }
        List<UndoResult> tagged = new TagSweep(environment, journals, dryRun).run();
        tagged.forEach(this::tell);
        List<UndoResult> all = Stream.concat(left.values().stream(), tagged.stream())
                .filter(outcome -> !outcome.isDone())
                .toList();
        all.forEach(outcome -> report.accept(outcome.explainLeak()));
        return all.isEmpty();
    }

    private void sweepJournals(Map<JournalEntry, UndoResult> left) {
        for (Journal journal : journals.all()) {
            journal.eachDeadRun(entries -> entries.stream()
                    .filter(entry -> journal.isTransactional() || (hasThisApi(entry) && hasThisDatabase(entry)))
                    .sorted(Comparator.comparingLong(JournalEntry::number).reversed())
                    .forEach(entry -> {
                        UndoResult outcome = undo(entry, journal);
                        tell(outcome);
                        left.compute(entry, (same, earlier) -> outcome.isDone() ? null : outcome);
                    }));
        }
    }

    private UndoResult undo(JournalEntry entry, Journal journal) {
        if (!hasThisApi(entry)) {
            return UndoResult.blocked(
                    entry.what() + ", made by " + entry.test(),
                    new LeftoverReason(
                            "it was made through another API: "
                                    + requireNonNull(entry.resource()).api(),
                            "sweep with the settings of that API"));
        }
        return new EntryUndo(environment, journals, journal, entry)
                .afterTheTest()
                .dryRun(dryRun)
                .run();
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

    private void tell(UndoResult outcome) {
        if (!outcome.removed().isEmpty()) {
            report.accept(
                    Secrets.mask((dryRun ? "Would remove " : "Removed ") + outcome.what() + outcome.details(": ")));
        }
    }
}
