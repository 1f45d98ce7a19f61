package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.database.internal.Session;
import dev.greenroom.database.internal.Table;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import tools.jackson.databind.JsonNode;

/** The safety net for data that no journal knows: it goes by the run tag in a unique value, and that tag's age. */
final class TagSweep {

    private final Stage stage;
    private final Journals journals;
    private final boolean dryRun;
    private final Map<RunTag, Boolean> stale = new HashMap<>();

    TagSweep(Stage stage, Journals journals, boolean dryRun) {
        this.stage = stage;
        this.journals = journals;
        this.dryRun = dryRun;
    }

    List<Outcome> run() {
        List<Outcome> outcomes = new ArrayList<>();
        for (CleanupProperties.TaggedEndpoint endpoint : stage.settings().taggedEndpoints()) {
            outcomes.add(guarded("tagged items of " + endpoint.list(), what -> sweep(what, endpoint)));
        }
        if (!stage.settings().taggedColumns().isEmpty()) {
            outcomes.add(guarded(
                    "tagged rows",
                    what -> Retries.of(() -> stage.database().inTransaction(session -> sweep(what, session)))));
        }
        return outcomes;
    }

    private static Outcome guarded(String what, Function<String, Outcome> sweep) {
        try {
            return sweep.apply(what);
        } catch (RuntimeException e) {
            return Outcome.blocked(what, Obstacle.of(e));
        }
    }

    private boolean isStale(String value) {
        Instant limit = Instant.now().minus(stage.settings().taggedMaxAge());
        return RunTag.in(value)
                .filter(tag ->
                        stale.computeIfAbsent(tag, any -> tag.started().isBefore(limit) && !journals.isAlive(tag)))
                .isPresent();
    }

    private Outcome sweep(String what, Session session) {
        RowRemoval removal = new RowRemoval(
                session,
                new Marks(Map.of(), Set.copyOf(stage.settings().testOwnedTables())),
                journals.seededByOthers(stage.database(), session, entry -> false));
        for (String setting : stage.settings().taggedColumns()) {
            int dot = setting.lastIndexOf('.');
            if (dot < 0) {
                throw new IllegalArgumentException(
                        "greenroom.cleanup.tagged-columns has \"" + setting + "\"; write it as table.column");
            }
            Table table = removal.finder().catalogue().table(setting.substring(0, dot));
            String tag =
                    "substring(t." + table.column(setting.substring(dot + 1)).sql() + "::text FROM ?)";
            List<String> tags = session.query(
                    row -> requireNonNullElse(row.getString(1), ""),
                    "SELECT DISTINCT " + tag + " FROM " + table.only() + " t",
                    RunTag.PATTERN);
            List<Found> rows = removal.finder()
                    .select(
                            table,
                            "WHERE " + tag + " = ANY (?)",
                            RunTag.PATTERN,
                            tags.stream().filter(this::isStale).toList());
            removal.addProven(rows.stream()
                    .filter(row -> !removal.seededByOthers(table).containsKey(row.place()))
                    .toList());
        }
        List<Obstacle> obstacles = removal.plan();
        if (!dryRun) {
            removal.delete();
        }
        return new Outcome(what, Outcome.inWords(removal.counts()), obstacles);
    }

    private Outcome sweep(String what, CleanupProperties.TaggedEndpoint endpoint) {
        ApiClient api = stage.api();
        UndoRequest undo = endpoint.undo() == null
                ? UndoRequest.deleteBelow(endpoint.list(), api.idField())
                : UndoRequest.parse(endpoint.undo());
        Outcome outcome = new Outcome(what, new ArrayList<>(), new ArrayList<>());
        List<JsonNode> items =
                api.list(api.resolve(endpoint.list()), endpoint.field()).orElse(null);
        if (items == null
                || (!items.isEmpty()
                        && items.stream()
                                .allMatch(item ->
                                        Json.field(item, endpoint.field()).isEmpty()))) {
            return Outcome.blocked(
                    what,
                    new Obstacle(
                            "it does not list objects with the field " + endpoint.field(),
                            "correct greenroom.cleanup.tagged-endpoints"));
        }
        for (JsonNode item : items) {
            if (Json.field(item, endpoint.field()).filter(this::isStale).isPresent()) {
                try {
                    String path = Json.expand(undo.template(), item)
                            .orElseThrow(
                                    () -> new IllegalStateException("an item lacks a field of " + undo.template()));
                    if (dryRun
                            || api.sendPatiently(undo.method(), api.resolve(path))
                                    .isPresent()) {
                        outcome.removed().add(path);
                    }
                } catch (IllegalStateException e) {
                    outcome.obstacles().add(Obstacle.of(e));
                }
            }
        }
        return outcome;
    }
}
