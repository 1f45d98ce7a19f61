package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.LedgerSchema;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.RunFacts;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.ledger.TableLedger;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.cleanup.internal.triggers.Coverage;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.cleanup.internal.undo.LastingChanges;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.embedded.EmbeddedDatabaseSettings;
import dev.greenroom.runtime.internal.DataSummary;
import dev.greenroom.runtime.internal.timeline.Exchange;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.support.internal.LabelledMessage;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Queue;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import org.jspecify.annotations.Nullable;

/** A run's use of the triggers in one database. */
final class Recording {

    private final SeedingEnvironment environment;
    private final RunData run;
    private final Coverage coverage;
    private final CleanupProperties.Writes mode;
    private final Queue<Activity> stillBusy = new ConcurrentLinkedQueue<>();
    private final Set<SeedingEnvironment> withOtherStores = ConcurrentHashMap.newKeySet();
    private volatile boolean ended;

    private record Decision(Optional<Recording> recording) {}

    private Recording(SeedingEnvironment environment, RunData run, Coverage coverage, CleanupProperties.Writes mode) {
        this.environment = environment;
        this.run = run;
        this.coverage = coverage;
        this.mode = mode;
    }

    /** Empty if nothing is recorded there. {@code isLocal} says that the site under test and its database are the developer's own. */
    static Optional<Recording> of(SeedingEnvironment environment, boolean isLocal) {
        List<Object> place = List.of(
                environment.database(),
                Optional.ofNullable(environment.settings().applicationWrites()),
                isLocal);
        Optional<Recording> recording = environment
                .run()
                .resources()
                .state()
                .shared(Decision.class, place, () -> new Decision(decide(environment, isLocal)))
                .recording();
        recording.ifPresent(found -> found.run.learn(new RunFacts(
                Map.of(), Set.of(), Set.copyOf(environment.settings().keepTables()))));
        return recording;
    }

    private static Optional<Recording> decide(SeedingEnvironment environment, boolean isLocal) {
        CleanupProperties.Writes asked = environment.settings().applicationWrites();
        Database database = environment.database();
        if (asked != null && asked != CleanupProperties.Writes.UNDO && !EmbeddedDatabaseSettings.isEmbedded(database)) {
            return Optional.empty();
        }
        boolean required = asked == CleanupProperties.Writes.UNDO && environment.isDefault();
        String obstacle;
        try {
            if (asked == null && !isLocal && !(environment.isSiteLocal() && new Triggers(database).areInstalled())) {
                stepBack(
                        environment,
                        "that database is not local; to take them back, set greenroom.cleanup.application-writes=undo");
                return Optional.empty();
            }
            RunData run = RunData.of(environment);
            Coverage coverage = new Coverage(
                    database,
                    RunTag.of(environment.run()),
                    EmbeddedDatabaseSettings.isEmbedded(database),
                    environment.summary().notTracked());
            Optional<String> missing = run.ledger() instanceof TableLedger
                    ? coverage.start(environment.settings().keepTables())
                    : Optional.of(
                            LedgerSchema.exists(database)
                                    ? "SELECT, INSERT, UPDATE and DELETE on the tables of " + LedgerSchema.NAME
                                    : "CREATE on the database");
            if (missing.isEmpty()) {
                return Optional.of(
                        start(environment, run, coverage, requireNonNullElse(asked, CleanupProperties.Writes.UNDO)));
            }
            obstacle = "Greenroom's user lacks " + missing.get();
        } catch (IllegalStateException e) {
            if (required) {
                throw e;
            }
            stepBack(
                    environment,
                    String.valueOf(e.getMessage()).lines().findFirst().orElse(""));
            return Optional.empty();
        }
        if (required) {
            throw LabelledMessage.of(
                            "greenroom.cleanup.application-writes is undo, but Greenroom cannot use its triggers in "
                                    + database)
                    .line("Cause", obstacle)
                    .action("grant that, or have a DBA run the SQL that the command \"triggers sql\" prints")
                    .asIllegalState();
        }
        stepBack(environment, obstacle);
        return Optional.empty();
    }

    private static void stepBack(SeedingEnvironment environment, String because) {
        environment
                .summary()
                .notTracked()
                .add("the application's writes to " + environment.database() + ", because " + because);
    }

    private static Recording start(
            SeedingEnvironment environment, RunData run, Coverage coverage, CleanupProperties.Writes mode) {
        Recording recording = new Recording(environment, run, coverage, mode);
        environment.summary().recorded();
        // Before jobs are marked, or the sweep's own requests would count as theirs.
        DeadRunSweep.oncePerRun(environment);
        run.beforeTheEnd(recording::stop);
        run.checkAtTheEnd(recording::nameWhatStays);
        return recording;
    }

    /** If not, it undoes only what was seeded, and what has touched that. */
    boolean undoesAll() {
        return mode == CleanupProperties.Writes.UNDO;
    }

    boolean hasGaps() {
        return coverage.hasGaps();
    }

    /** One of the applications that share the database has other places to write to. */
    void noteOtherStores(SeedingEnvironment application) {
        withOtherStores.add(application);
    }

    /** The text of the mark for a statement of the application's. An owner's first one has the triggers brought up to date. */
    String markFor(String sql, @Nullable Work work, @Nullable OwnerMarks marks, boolean isOwnersFirst) {
        if (ended) {
            return "";
        }
        try {
            if (isOwnersFirst) {
                coverage.refresh();
            }
            coverage.before(sql);
        } catch (SqlFailure e) {
            environment
                    .summary()
                    .notTracked()
                    .add("new tables, because "
                            + Obstacle.of(e).reason().lines().findFirst().orElse(""));
        }
        if (work == null || marks == null) {
            return new Mark(run.tag(), 0, 0, Source.JOB, "").text();
        }
        boolean seeds =
                work.forFactory() || (work.request() != null && work.request().kind() == Exchange.Kind.SEEDING);
        return marks.now(seeds ? Source.FACTORY : undoesAll() ? Source.APPLICATION : Source.REPORTED)
                .text();
    }

    SeededData.Inserts insertsOf(SeedingEnvironment application, Mark post, Instant sent, String id) {
        long since = ChronoUnit.MICROS.between(
                        Instant.EPOCH, sent.plus(run.clockAhead()).minusMillis(50))
                * 1024;
        return environment.withRows(rows -> {
            Entries entries = run.ledger().entries();
            List<Change> changes = entries.all(Scope.since(post), rows.session());
            List<Change> inserts = changes.stream().filter(Change::isInsert).toList();
            if (inserts.stream().anyMatch(change -> hasTheId(change, id, rows))) {
                return SeededData.Inserts.THE_RESOURCE;
            }
            // The application may have handed the request to a thread that Greenroom does not follow.
            boolean byAJob = entries.newerThan(since, List.of(), List.of(), rows.session()).stream()
                    .anyMatch(
                            change -> change.source() == Source.JOB && change.isInsert() && hasTheId(change, id, rows));
            if (byAJob || withOtherStores.contains(application) || hasGaps()) {
                return SeededData.Inserts.UNKNOWN;
            }
            boolean updatedIt = changes.stream().anyMatch(change -> change.isOfARow() && hasTheId(change, id, rows));
            return inserts.isEmpty() || updatedIt ? SeededData.Inserts.NONE : SeededData.Inserts.OTHER_ROWS;
        });
    }

    private static boolean hasTheId(Change change, String id, Rows rows) {
        return rows.schema().find(change.relation()).stream()
                .flatMap(table ->
                        RowNames.recognisedBy(table).stream().filter(column -> !table.isReference(column.name())))
                .anyMatch(column -> id.equals(change.row().get(column.name())));
    }

    void isStillBusy(Activity activity) {
        stillBusy.add(activity);
    }

    private void stop() {
        long end = System.nanoTime() + RunData.PATIENCE.toNanos();
        for (Activity activity : stillBusy) {
            if (!activity.awaitIdle(Duration.ofNanos(end - System.nanoTime()))) {
                environment
                        .summary()
                        .notTracked()
                        .add("what a request or task of " + activity + ", which is still running, writes from now on");
            }
        }
        ended = true;
        coverage.refresh();
    }

    private List<Leftover> nameWhatStays() {
        DataSummary summary = environment.summary();
        if (mode != CleanupProperties.Writes.IGNORE) {
            try (SqlSession session = environment.database().open()) {
                LastingChanges.find(
                        run.ledger().entries(),
                        Scope.ofRun(run.tag()).only(Source.BYSTANDERS),
                        new KeptTables(run.facts().keptTables()),
                        Rows.in(session, environment.catalog()),
                        (table, mark) -> summary.changed(
                                table, mark.source() == Source.JOB ? DataSummary.NO_TEST : mark.test()));
            }
        }
        return List.of();
    }
}
