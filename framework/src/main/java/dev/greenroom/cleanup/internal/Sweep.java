package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.database.internal.Database;
import dev.greenroom.env.internal.Secrets;
import dev.greenroom.fixture.internal.Run;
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
public final class Sweep {

    private static final Logger log = LoggerFactory.getLogger(Sweep.class);

    private final Stage stage;
    private final Journals journals;
    private final boolean dryRun;
    private final Consumer<String> report;

    private Sweep(Stage stage, Journals journals, boolean dryRun, Consumer<String> report) {
        this.stage = stage;
        this.journals = journals;
        this.dryRun = dryRun;
        this.report = report;
    }

    /** Says whether nothing is left. */
    public static boolean run(Stage stage, boolean dryRun, Consumer<String> report) {
        stage.checkWritable();
        return new Sweep(stage, Journals.open(stage, false), dryRun, report).run();
    }

    /** What an earlier run left is no fault of this one, so it is only ever logged. */
    static void oncePerRun(Stage stage, Journals journals) {
        Run.current()
                .lifetime()
                .sharedValue(
                        List.of(Sweep.class, stage.findDatabase(), stage.api().identity()), () -> {
                            try {
                                return new Sweep(stage, journals, false, log::info).run();
                            } catch (RuntimeException e) {
                                log.warn(
                                        "Could not sweep what earlier runs left: {}",
                                        Obstacle.of(e).reason());
                                return false;
                            }
                        });
    }

    private boolean run() {
        Map<Entry, Outcome> left = new LinkedHashMap<>();
        sweepJournals(left);
        if (!left.isEmpty() && !dryRun) {
            sweepJournals(left); // one dead run's rows may have held another's
        }
        List<Outcome> tagged = new TagSweep(stage, journals, dryRun).run();
        tagged.forEach(this::tell);
        List<Outcome> all = Stream.concat(left.values().stream(), tagged.stream())
                .filter(outcome -> !outcome.isDone())
                .toList();
        all.forEach(outcome -> report.accept(outcome.explainLeak()));
        return all.isEmpty();
    }

    private void sweepJournals(Map<Entry, Outcome> left) {
        for (Journal journal : journals.all()) {
            journal.eachDeadRun(entries -> entries.stream()
                    .filter(entry -> journal.isTransactional() || (hasThisApi(entry) && hasThisDatabase(entry)))
                    .sorted(Comparator.comparingLong(Entry::number).reversed())
                    .forEach(entry -> {
                        Outcome outcome = undo(entry, journal);
                        tell(outcome);
                        left.compute(entry, (same, earlier) -> outcome.isDone() ? null : outcome);
                    }));
        }
    }

    private Outcome undo(Entry entry, Journal journal) {
        if (!hasThisApi(entry)) {
            return Outcome.blocked(
                    entry.what() + ", made by " + entry.test(),
                    new Obstacle(
                            "it was made through another API: "
                                    + requireNonNull(entry.resource()).api(),
                            "sweep with the settings of that API"));
        }
        return new Undo(stage, journals, journal, entry)
                .afterTheTest()
                .dryRun(dryRun)
                .run();
    }

    private boolean hasThisApi(Entry entry) {
        return entry.resource() == null
                || entry.resource().api().equals(stage.api().identity());
    }

    private boolean hasThisDatabase(Entry entry) {
        return entry.rows() == null
                || stage.findDatabase()
                        .map(Database::identity)
                        .equals(Optional.of(entry.rows().database()));
    }

    private void tell(Outcome outcome) {
        if (!outcome.removed().isEmpty()) {
            report.accept(
                    Secrets.mask((dryRun ? "Would remove " : "Removed ") + outcome.what() + outcome.details(": ")));
        }
    }
}
