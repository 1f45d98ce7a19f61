package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.journal.RunTag;
import dev.greenroom.cleanup.internal.rows.HighestKeyCheck;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.NewRowCheck;
import dev.greenroom.cleanup.internal.rows.RemovalPlan;
import dev.greenroom.cleanup.internal.rows.RowFinder;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.cleanup.internal.rows.SeededRows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.JsonListing;
import dev.greenroom.http.internal.JsonResource;
import dev.greenroom.support.internal.Retries;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** The safety net for data that no journal knows: it goes by the run tag in a unique value, and that tag's age. */
final class TagSweep {

    private final SeedingEnvironment environment;
    private final Journals journals;
    private final boolean dryRun;
    private final Map<RunTag, Boolean> stale = new HashMap<>();

    TagSweep(SeedingEnvironment environment, Journals journals, boolean dryRun) {
        this.environment = environment;
        this.journals = journals;
        this.dryRun = dryRun;
    }

    List<UndoResult> run() {
        List<UndoResult> outcomes = new ArrayList<>();
        for (CleanupProperties.TaggedEndpoint endpoint : environment.settings().taggedEndpoints()) {
            outcomes.add(guarded("tagged items of " + endpoint.list(), what -> sweep(what, endpoint)));
        }
        if (!environment.settings().taggedColumns().isEmpty()) {
            outcomes.add(guarded(
                    "tagged rows",
                    what -> Retries.of(() -> environment.database().inTransaction(session -> sweep(what, session)))));
        }
        return outcomes;
    }

    private static UndoResult guarded(String what, Function<String, UndoResult> sweep) {
        try {
            return sweep.apply(what);
        } catch (RuntimeException e) {
            return UndoResult.blocked(what, LeftoverReason.of(e));
        }
    }

    private boolean isStale(String value) {
        Instant limit = Instant.now().minus(environment.settings().taggedMaxAge());
        return RunTag.in(value)
                .filter(tag ->
                        stale.computeIfAbsent(tag, any -> tag.started().isBefore(limit) && !journals.isAlive(tag)))
                .isPresent();
    }

    private UndoResult sweep(String what, SqlSession session) {
        RowFinder finder = RowRemoval.begin(session);
        List<String> testOwned = environment.settings().testOwnedTables();
        NewRowCheck check = new HighestKeyCheck(testOwned, null, null);
        SeededRows journalled =
                new SeededRows(finder, journals.seededByOthers(environment.database(), session, entry -> false));
        RemovalPlan plan = new RemovalPlan(finder, check, journalled);
        for (String setting : environment.settings().taggedColumns()) {
            int dot = setting.lastIndexOf('.');
            if (dot < 0) {
                throw new IllegalArgumentException(
                        "greenroom.cleanup.tagged-columns has \"" + setting + "\"; write it as table.column");
            }
            Table table = finder.schema().table(setting.substring(0, dot));
            String tag =
                    "substring(t." + table.column(setting.substring(dot + 1)).sql() + "::text FROM ?)";
            List<String> tags = session.query(
                    row -> requireNonNullElse(row.getString(1), ""),
                    "SELECT DISTINCT " + tag + " FROM " + table.sql() + " t",
                    RunTag.PATTERN);
            List<StoredRow> rows = finder.select(
                    table,
                    "WHERE " + tag + " = ANY (?)",
                    RunTag.PATTERN,
                    tags.stream().filter(this::isStale).toList());
            plan.addProven(rows.stream()
                    .filter(row -> journalled.entryOf(row).isEmpty())
                    .toList());
        }
        UndoResult result = UndoResult.of(what);
        result.reasons().addAll(plan.complete());
        if (!dryRun) {
            result.remarks().addAll(plan.remarks(journalled));
            new RowRemoval(finder, plan, check, testOwned).run();
        }
        result.addRemoved(plan.counts());
        return result;
    }

    private UndoResult sweep(String what, CleanupProperties.TaggedEndpoint endpoint) {
        ApiClient api = environment.api();
        UndoRequest undo = endpoint.undo() == null
                ? UndoRequest.deleteBelow(endpoint.list(), api.idField())
                : UndoRequest.parse(endpoint.undo(), null);
        UndoResult outcome = UndoResult.of(what);
        List<JsonResource> items = api.list(api.resolve(endpoint.list()), new JsonListing(endpoint.field(), true))
                .orElse(null);
        if (items == null) {
            return UndoResult.blocked(
                    what,
                    new LeftoverReason(
                            "it does not list objects with the field " + endpoint.field(),
                            "correct greenroom.cleanup.tagged-endpoints"));
        }
        for (JsonResource item : items) {
            if (item.field(endpoint.field()).filter(this::isStale).isPresent()) {
                try {
                    String path = item.fillPath(undo.template())
                            .orElseThrow(
                                    () -> new IllegalStateException("an item lacks a field of " + undo.template()));
                    if (dryRun || api.sendUndo(undo.method(), api.resolve(path), null)) {
                        outcome.removed().add(path);
                    }
                } catch (IllegalStateException e) {
                    outcome.reasons().add(LeftoverReason.of(e));
                }
            }
        }
        return outcome;
    }
}
