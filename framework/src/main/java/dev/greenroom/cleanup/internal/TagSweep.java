package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.AgesAfterwards;
import dev.greenroom.cleanup.internal.inference.Sequences;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.MemoryEntries;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.JsonListing;
import dev.greenroom.http.internal.JsonResource;
import dev.greenroom.support.internal.Secrets;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.Supplier;

/** Removes the data that holds a run's tag in a unique value, whether or not a ledger knows of it. */
public final class TagSweep {

    private final SeedingEnvironment environment;
    private final RunData run;
    private final boolean dryRun;
    private final Consumer<String> report;
    private final Map<RunTag, Boolean> stale = new HashMap<>();

    TagSweep(SeedingEnvironment environment, RunData run, boolean dryRun, Consumer<String> report) {
        this.environment = environment;
        this.run = run;
        this.dryRun = dryRun;
        this.report = report;
    }

    /** Has the rows with this run's own tag removed when it ends. Call it before the first test. */
    public static void atTheEndOfTheRun(SeedingEnvironment environment) {
        if (environment.isReadOnly() || environment.findDatabase().isEmpty()) {
            return;
        }
        RunData run = RunData.of(environment);
        List<Object> place = List.of(run, environment.settings().taggedColumns());
        environment.run().resources().state().shared(TagSweep.class, place, () -> {
            Sequences before = run.sequences();
            TagSweep sweep = new TagSweep(environment, run, false, line -> {});
            run.removeAtTheEnd(() -> sweep.rows(tag -> tag.text().equals(run.tag()), before, "this run's tag"));
            return sweep;
        });
    }

    List<Leftover> sweepOldRuns() {
        List<Leftover> left = new ArrayList<>();
        for (CleanupProperties.TaggedEndpoint endpoint : environment.settings().taggedEndpoints()) {
            String what = "tagged items of " + endpoint.list();
            left.addAll(guarded(what, () -> items(what, endpoint)));
        }
        if (!environment.settings().taggedColumns().isEmpty()) {
            left.addAll(guarded("tagged rows", () -> rows(this::isStale, Sequences.UNKNOWN, "an old run's tag")));
        }
        return left;
    }

    private static List<Leftover> guarded(String what, Supplier<List<Leftover>> sweep) {
        try {
            return sweep.get();
        } catch (RuntimeException e) {
            return List.of(new Leftover(what, Obstacle.of(e)));
        }
    }

    private boolean isStale(RunTag tag) {
        Instant limit = Instant.now().minus(environment.settings().taggedMaxAge());
        return stale.computeIfAbsent(
                tag,
                any -> tag.started().isBefore(limit)
                        && !run.ledger().isAlive(tag.text())
                        && !environment.oldJournals().isAlive(tag.text()));
    }

    /** Its entries stay in memory, since the tag finds the rows again. */
    private List<Leftover> rows(Predicate<RunTag> isWanted, Sequences before, String whose) {
        List<String> testOwned = environment.settings().testOwnedTables();
        Ages ofChildren = new AgesAfterwards(testOwned, before, null);
        Takeback takeback = new Takeback(
                        environment,
                        run,
                        new MemoryEntries(),
                        List.of(),
                        testOwned,
                        (mark, waiting) -> Optional.of(ofChildren))
                .knowing(mark -> true, row -> false)
                .dry(dryRun);
        Mark mark = new Mark(run.tag(), 0, 0, Source.CLAIM, "a test with " + whose);
        List<Obstacle> older =
                takeback.claim(rows -> tagged(isWanted, rows), mark, Ages.newUnlessIssuedBefore(before), true);
        List<Leftover> left = new ArrayList<>(Stuck.leftovers(takeback.rows(Scope.since(mark))));
        left.addAll(takeback.remarks());
        left.addAll(older.isEmpty() ? List.of() : List.of(new Leftover(whose + " in an older row", older)));
        (dryRun ? takeback.pending(Scope.since(mark)) : takeback.undone())
                .forEach((table, count) -> report.accept((dryRun ? "Would remove" : "Removed") + " tagged rows: "
                        + Leftover.count(count, "row", "of " + table)));
        return left;
    }

    private List<StoredRow> tagged(Predicate<RunTag> isWanted, Rows rows) {
        Set<StoredRow.Place> places = new LinkedHashSet<>();
        for (String setting : environment.settings().taggedColumns()) {
            int dot = setting.lastIndexOf('.');
            if (dot < 0) {
                throw new IllegalArgumentException(
                        "greenroom.cleanup.tagged-columns has \"" + setting + "\"; write it as table.column");
            }
            Table table = rows.schema().table(setting.substring(0, dot));
            String tag =
                    "substring(t." + table.column(setting.substring(dot + 1)).sql() + "::text FROM ?)";
            List<String> tags = rows
                    .session()
                    .query(
                            row -> requireNonNullElse(row.getString(1), ""),
                            "SELECT DISTINCT " + tag + " FROM " + table.sql() + " t",
                            RunTag.PATTERN)
                    .stream()
                    .filter(text -> RunTag.in(text).filter(isWanted).isPresent())
                    .toList();
            places.addAll(rows.placesWhere(table, tag + " = ANY (?::text[])", RunTag.PATTERN, tags));
        }
        return rows.at(places);
    }

    private List<Leftover> items(String what, CleanupProperties.TaggedEndpoint endpoint) {
        ApiClient api = environment.api();
        UndoRequest undo = endpoint.undo() == null
                ? UndoRequest.deleteBelow(endpoint.list(), api.idField())
                : UndoRequest.parse(endpoint.undo(), null);
        List<JsonResource> items = api.list(api.resolve(endpoint.list()), new JsonListing(endpoint.field(), true))
                .orElse(null);
        if (items == null) {
            return List.of(new Leftover(
                    what,
                    Obstacle.forNow(
                            "it does not list objects with the field " + endpoint.field(),
                            "correct greenroom.cleanup.tagged-endpoints")));
        }
        List<Obstacle> obstacles = new ArrayList<>();
        for (JsonResource item : items) {
            if (item.field(endpoint.field())
                    .flatMap(RunTag::in)
                    .filter(this::isStale)
                    .isPresent()) {
                try {
                    String path = item.fillPath(undo.template())
                            .orElseThrow(
                                    () -> new IllegalStateException("an item lacks a field of " + undo.template()));
                    if (dryRun || api.sendUndo(undo.method(), api.resolve(path), null)) {
                        report.accept(Secrets.mask((dryRun ? "Would remove " : "Removed ") + what + ": " + path));
                    }
                } catch (IllegalStateException e) {
                    obstacles.add(Obstacle.of(e));
                }
            }
        }
        return obstacles.isEmpty() ? List.of() : List.of(new Leftover(what, obstacles));
    }
}
