package dev.greenroom.cleanup.internal.changes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes the changes to one table back in memory, newest first, starting from its rows as they are now. */
final class Rewind {

    /**
     * What an undo may assume.
     *
     * @param lastTry whether a value that somebody else has overwritten is given up, instead of waited for
     * @param givenUp the table, identity and column of the values that were. Older changes to them are given up too.
     */
    record Rules(boolean lastTry, Collection<String> testOwned, Set<List<Object>> givenUp) {}

    private final ChangedTable table;
    private final Rules rules;
    private final List<RewoundRow> rows = new ArrayList<>();
    private final Map<List<@Nullable String>, Deque<RewoundRow>> present = new HashMap<>();
    private final Map<List<@Nullable String>, RewoundRow> vacated = new HashMap<>();
    private final Map<List<@Nullable String>, List<Change>> notUndone = new HashMap<>();
    private final Set<List<@Nullable String>> inserted = new HashSet<>();
    private final Set<List<Object>> givenUp = new HashSet<>();
    private final Map<Long, Obstacle> waiting = new HashMap<>();
    private final Map<Long, Obstacle> conflicts = new HashMap<>();

    private Rewind(ChangedTable table, Rules rules) {
        this.table = table;
        this.rules = rules;
    }

    /**
     * @param later other changes to the same rows that are in the record
     * @param held those of the changes that are known not to work, by id
     */
    static Rewind of(
            ChangedTable table,
            List<CurrentRows.Stored> stored,
            List<Change> changes,
            List<Change> later,
            Map<Long, Obstacle> held,
            Rules rules) {
        Rewind rewind = new Rewind(table, rules);
        stored.forEach(row -> rewind.put(rewind.newRow(row)));
        later.forEach(rewind::leave);
        changes.stream()
                .filter(change -> change.before() == null)
                .flatMap(Change::rows)
                .map(table::identityOf)
                .forEach(rewind.inserted::add);
        for (Change change : changes) {
            Optional.ofNullable(held.get(change.id()))
                    .or(() -> rewind.laterChange(change))
                    .or(() -> rewind.undo(change))
                    .ifPresent(obstacle -> {
                        rewind.waiting.put(change.id(), obstacle);
                        rewind.leave(change);
                    });
        }
        return rewind;
    }

    /** The rows that have a change undone. */
    List<RewoundRow> rows() {
        return rows.stream().filter(row -> !row.undone().isEmpty()).toList();
    }

    /** The changes that stay in the record, by id. */
    Map<Long, Obstacle> waiting() {
        return waiting;
    }

    /** The changes that were undone only in part or not at all, and that no later try would undo, by id. */
    Map<Long, Obstacle> conflicts() {
        return conflicts;
    }

    Set<List<Object>> givenUp() {
        return givenUp;
    }

    private RewoundRow newRow(CurrentRows.@Nullable Stored stored) {
        RewoundRow row = new RewoundRow(table, stored);
        rows.add(row);
        return row;
    }

    private void put(RewoundRow row) {
        present.computeIfAbsent(table.identityOf(requireNonNull(row.to())), any -> new ArrayDeque<>(1))
                .push(row);
    }

    private Deque<RewoundRow> at(Map<String, @Nullable String> values) {
        return present.getOrDefault(table.identityOf(values), new ArrayDeque<>(0));
    }

    private void leave(Change change) {
        change.rows()
                .map(table::identityOf)
                .distinct()
                .forEach(key ->
                        notUndone.computeIfAbsent(key, any -> new ArrayList<>()).add(change));
    }

    /** Values alone would mislead: after a counter has gone up and down, it holds what the first test wrote. */
    private Optional<Obstacle> laterChange(Change change) {
        return change.rows()
                .flatMap(row -> notUndone.getOrDefault(table.identityOf(row), List.of()).stream()
                        .filter(other -> other.id() > change.id() && overlap(change, other))
                        .limit(1)
                        .map(other -> waiting.getOrDefault(other.id(), Obstacle.later(table.describe(row), other))))
                .findFirst();
    }

    private boolean overlap(Change change, Change later) {
        if (table.key().isEmpty()) {
            // Rows that look alike are interchangeable, and within a transaction their values show the order better
            // than the record does.
            return change.transaction() != later.transaction()
                    && (change.operation().equals("UPDATE")
                            || !change.operation().equals(later.operation()));
        }
        return !Collections.disjoint(later.columns(), table.key())
                || !Collections.disjoint(change.columns(), table.key())
                || !Collections.disjoint(table.columnsOf(change), later.columns());
    }

    /** Returns what the change has to wait for, if anything. */
    private Optional<Obstacle> undo(Change change) {
        Map<String, @Nullable String> before = change.before();
        Map<String, @Nullable String> after = change.after();
        if (before != null && !table.types().keySet().containsAll(table.columnsOf(change))) {
            return Optional.of(Obstacle.blocked(table.describe(before) + " had columns that its table no longer has"));
        }
        if (after == null) {
            return undoDelete(change, requireNonNull(before));
        }
        RewoundRow row = at(after).peek();
        if (row == null) {
            // The test's own row is gone, which is all that its undo would do. A row can leave a partition without
            // being gone.
            boolean gone = !table.key().isEmpty()
                    && table.name().equals(table.whole())
                    && inserted.contains(table.identityOf(after));
            return gone ? Optional.empty() : conflict(change, Obstacle.missing(table.describe(after)));
        }
        Map<String, @Nullable String> now = requireNonNull(row.to());
        List<String> overwritten = table.columnsOf(change).stream()
                .filter(column -> now.containsKey(column)
                        && (!Objects.equals(now.get(column), after.get(column)) || isGivenUp(after, column)))
                .toList();
        boolean isTheTests = before == null
                && (table.isAmong(rules.testOwned())
                        || (change.source() != Mark.Source.APPLICATION && table.hasGeneratedKey()));
        if (!overwritten.isEmpty() && !isTheTests) {
            Optional<Obstacle> wait = conflict(change, Obstacle.overwritten(table.describe(after), overwritten));
            if (wait.isPresent() || before == null) {
                return wait;
            }
            overwritten.forEach(column -> givenUp.add(List.of(table.oid(), table.identityOf(after), column)));
        }
        if (before == null) {
            at(after).pop().undo(change, null);
            vacated.put(table.identityOf(after), row);
            return Optional.empty();
        }
        Map<String, @Nullable String> earlier = new LinkedHashMap<>(now);
        change.columns().stream()
                .filter(column -> !overwritten.contains(column))
                .forEach(column -> earlier.put(column, before.get(column)));
        if (!table.key().isEmpty() && at(earlier).stream().anyMatch(other -> other != row)) {
            return Optional.of(taken(earlier));
        }
        at(after).pop().undo(change, earlier);
        put(row);
        return Optional.empty();
    }

    private Optional<Obstacle> undoDelete(Change change, Map<String, @Nullable String> before) {
        if (!table.key().isEmpty() && !at(before).isEmpty()) {
            return Optional.of(taken(before));
        }
        // A row that was deleted and inserted again is updated, so that nothing that refers to it loses its parent.
        RewoundRow row = requireNonNullElseGet(vacated.remove(table.identityOf(before)), () -> newRow(null));
        Map<String, @Nullable String> earlier = new LinkedHashMap<>(requireNonNullElse(row.from(), Map.of()));
        earlier.putAll(before);
        row.undo(change, earlier);
        put(row);
        return Optional.empty();
    }

    private Obstacle taken(Map<String, @Nullable String> row) {
        return Obstacle.blocked(
                table.describe(row) + " cannot be restored, because somebody else's row has that key now");
    }

    private boolean isGivenUp(Map<String, @Nullable String> row, String column) {
        List<Object> value = List.of(table.oid(), table.identityOf(row), column);
        return givenUp.contains(value) || rules.givenUp().contains(value);
    }

    private Optional<Obstacle> conflict(Change change, Obstacle obstacle) {
        if (!rules.lastTry()) {
            return Optional.of(obstacle);
        }
        conflicts.put(change.id(), obstacle);
        return Optional.empty();
    }
}
