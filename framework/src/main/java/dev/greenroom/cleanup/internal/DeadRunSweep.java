package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.AgesAfterwards;
import dev.greenroom.cleanup.internal.inference.AgesByOwner;
import dev.greenroom.cleanup.internal.inference.Sequences;
import dev.greenroom.cleanup.internal.ledger.DeadRun;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.FileLedger;
import dev.greenroom.cleanup.internal.ledger.LedgerSchema;
import dev.greenroom.cleanup.internal.ledger.MemoryEntries;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.ResourceClaim;
import dev.greenroom.cleanup.internal.ledger.RunFacts;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.ledger.TableLedger;
import dev.greenroom.cleanup.internal.released.OldRecord;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.internal.Secrets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Removes what dead runs left, by their ledgers and then by their tags. It never touches a live run's data. */
public final class DeadRunSweep {

    /** What this run's latest sweep of one database and API had to leave for a later one. */
    private record Blocked(List<String> lines, Set<String> rolesTried) {}

    private static final Logger log = LoggerFactory.getLogger(DeadRunSweep.class);

    private final SeedingEnvironment environment;
    private final RunData run;
    private final boolean dryRun;
    private final Consumer<String> report;
    private final List<Leftover> left = new ArrayList<>();
    private boolean madeProgress;

    private DeadRunSweep(SeedingEnvironment environment, RunData run, boolean dryRun, Consumer<String> report) {
        this.environment = environment;
        this.run = run;
        this.dryRun = dryRun;
        this.report = report;
    }

    /** {@code report} is told of each thing that is deleted. Returns what is left. */
    public static List<Leftover> run(SeedingEnvironment environment, boolean dryRun, Consumer<String> report) {
        environment.checkWritable();
        return new DeadRunSweep(environment, RunData.of(environment, !dryRun), dryRun, report).run();
    }

    /**
     * Takes dead runs' rows back before the application's migrations and scripts see them. A run whose other data has to go first, perhaps
     * through that application's API, waits for the whole sweep, which also reports what stays.
     */
    static void beforeTheApplicationStarts(SeedingEnvironment environment) {
        try {
            if (environment
                    .findDatabase()
                    .filter(database ->
                            !EmbeddedDatabaseSettings.isEmbedded(database) && LedgerSchema.isUsable(database))
                    .isPresent()) {
                new DeadRunSweep(environment, RunData.of(environment, false), false, log::info).sweepRows();
            }
        } catch (IllegalStateException e) {
            log.debug("Cannot sweep before the application starts", e); // the whole sweep says why
        }
    }

    private void sweepRows() {
        run.ledger().eachDeadRun(dead -> {
            if (dead.notes().stream().allMatch(note -> note.facts() != null || note.isRecorded())) {
                Takeback takeback = takebackOf(dead, agesOf(dead));
                takeback.rows(Scope.ofRun(dead.tag()));
                takeback.remarks()
                        .forEach(remark -> environment.summary().ofEarlierRuns().add(remark.toString()));
                reportRows(dead, takeback);
            }
        });
    }

    static void oncePerRun(SeedingEnvironment environment) {
        blockedIn(environment);
    }

    /**
     * Sweeps again with a role's session, if the first sweep was blocked. A sweep never signs in by itself, because a
     * sign-in may seed, and so wait for that sweep.
     */
    static void oncePerRole(SeedingEnvironment signedIn) {
        Blocked blocked = blockedIn(signedIn);
        if (blocked.rolesTried().add(String.valueOf(signedIn.api().role()))) {
            synchronized (blocked) {
                if (!blocked.lines().isEmpty()) {
                    sweepQuietly(signedIn, blocked);
                }
            }
        }
    }

    private static Blocked blockedIn(SeedingEnvironment environment) {
        List<Object> place =
                List.of(environment.findDatabase(), environment.api().identity());
        return environment.run().resources().state().shared(Blocked.class, place, () -> {
            Blocked blocked = new Blocked(new ArrayList<>(), ConcurrentHashMap.newKeySet());
            sweepQuietly(environment, blocked);
            return blocked;
        });
    }

    /** What an earlier run left is no fault of this one, so it never fails this one. */
    private static void sweepQuietly(SeedingEnvironment environment, Blocked blocked) {
        List<String> summary = environment.summary().ofEarlierRuns();
        try (Owner.Visit ignored = Work.forNobody()) {
            List<Leftover> left = new DeadRunSweep(environment, RunData.of(environment), false, log::info).run();
            List<String> lines = left.stream().map(Leftover::toString).toList();
            lines.stream().filter(line -> !blocked.lines().contains(line)).forEach(log::warn);
            blocked.lines().forEach(summary::remove);
            summary.addAll(lines);
            blocked.lines().clear();
            blocked.lines()
                    .addAll(left.stream()
                            .filter(Leftover::isRetried)
                            .map(Leftover::toString)
                            .toList());
        } catch (RuntimeException e) {
            String reason = Obstacle.of(e).reason();
            log.warn("Could not sweep what earlier runs left: {}", reason);
            summary.add("unknown, because the sweep failed: " + reason);
        }
    }

    private List<Leftover> run() {
        // One dead run's changes may have held another's.
        do {
            madeProgress = false;
            left.removeIf(Leftover::isRetried);
            sweepAll();
        } while (madeProgress && left.stream().anyMatch(Leftover::isRetried));
        if (environment.isDefault()) {
            left.addAll(new TagSweep(environment, run, dryRun, report).sweepOldRuns());
        }
        return left.stream().distinct().toList();
    }

    private void sweepAll() {
        Database database = environment.findDatabase().orElse(null);
        RunTag tag = RunTag.of(environment.run());
        run.ledger().eachDeadRun(dead -> sweep(dead, agesOf(dead)));
        // An earlier run may have had other rights, or no database.
        if (run.ledger() instanceof TableLedger) {
            FileLedger.of(database, tag).eachDeadRun(dead -> sweep(dead, agesOf(dead)));
        }
        if (database != null) {
            FileLedger.of(null, tag).eachDeadRun(dead -> sweep(dead, agesOf(dead)));
            left.addAll(
                    new OldRecord(database, tag).eachDeadRun(dead -> sweep(dead, (mark, waiting) -> Optional.empty())));
        }
        environment
                .oldJournals()
                .eachDeadRun(
                        environment.api().identity(), environment.settings().testOwnedTables(), dryRun, (dead, old) -> {
                            left.addAll(old.leftovers());
                            sweep(dead, old);
                        });
    }

    private AgesByOwner agesOf(DeadRun dead) {
        RunFacts facts = RunFacts.among(dead.notes());
        List<String> testOwned = environment.settings().testOwnedTables();
        Ages byKeys = new AgesAfterwards(testOwned, new Sequences(facts.sequences()), dead.lastSeen());
        return (mark, waiting) -> Optional.of(
                facts.contested().contains(mark.owner())
                        ? AgesAfterwards.byTheSettingAlone(List.of())
                        : waiting || dead.lastSeen() == null ? AgesAfterwards.byTheSettingAlone(testOwned) : byKeys);
    }

    private void sweep(DeadRun dead, AgesByOwner ages) {
        if (dead.problem() != null) {
            left.add(new Leftover("whatever " + dead.name() + " lists", Obstacle.forNow(dead.problem(), "")));
            return;
        }
        Takeback takeback = takebackOf(dead, ages);
        try {
            dead.notes().forEach(note -> sweep(note, dead, takeback));
            left.addAll(takeback.giveUp(takeback.rows(Scope.ofRun(dead.tag()))));
        } catch (SqlFailure e) {
            left.add(new Leftover("whatever " + dead.name() + " lists", Obstacle.of(e)));
        }
        left.addAll(takeback.remarks());
        madeProgress |= !takeback.undone().isEmpty();
        reportRows(dead, takeback);
    }

    private Takeback takebackOf(DeadRun dead, AgesByOwner ages) {
        return new Takeback(
                        environment,
                        run,
                        dryRun ? copyOf(dead, Scope.ofRun(dead.tag())) : dead.entries(),
                        RunFacts.among(dead.notes()).keptTables(),
                        environment.settings().testOwnedTables(),
                        ages)
                .knowing(mark -> true, row -> false)
                .dry(dryRun);
    }

    private void reportRows(DeadRun dead, Takeback takeback) {
        Map<String, Long> changes = dryRun ? takeback.pending(Scope.ofRun(dead.tag())) : takeback.undone();
        changes.forEach((table, count) -> report.accept((dryRun ? "Would undo " : "Undid ")
                + Leftover.count(count, "change", "to " + table) + ", made by run " + dead.tag()));
    }

    private void sweep(Note note, DeadRun dead, Takeback takeback) {
        ResourceClaim request = note.request();
        if (request == null) {
            left.addAll(note.rows() == null ? List.of() : takeback.claim(note, false));
            return;
        }

        if (dead.isInAFile() && !request.api().equals(environment.api().identity())) {
            return;
        }
        // Recorded rows go first, since what the request would write now could not be taken back.
        Scope own = Scope.since(note.mark());
        List<Obstacle> ofThePost = takeback.rows(note.isRecorded() ? own : own.after()).stream()
                .filter(stuck -> stuck.change().mark().phase() == note.mark().phase())
                .map(Stuck::obstacle)
                .toList();
        if (!ofThePost.isEmpty()) {
            // What is at its URL is no longer the test's alone. Its rows are reported with the run's other changes.
            if (ofThePost.stream().anyMatch(Obstacle::lasting)) {
                takeback.entries().forget(note);
            }
            return;
        }
        ResourceRemoval removal = new ResourceRemoval(environment, takeback, note, ResourceRemoval.Moment.SWEEP);
        removal.run().ifPresent(left::add);
        removal.removed().ifPresent(url -> {
            madeProgress = !dryRun;
            report.accept(Secrets.mask((dryRun ? "Would remove " : "Removed ") + url + ", made by "
                    + note.mark().test()));
        });
    }

    private Entries copyOf(DeadRun dead, Scope all) {
        MemoryEntries copy = new MemoryEntries();
        environment.findDatabase().ifPresent(database -> {
            try (SqlSession session = database.open()) {
                copy.replace(List.of(), dead.entries().all(all, session), session);
            }
        });
        return copy;
    }
}
