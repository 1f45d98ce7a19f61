package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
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

    private final Table table;
    private final UndoRules rules;
    private final Map<Long, Obstacle> held;
    private final List<RewoundRow> rows = new ArrayList<>();
    private final Map<List<@Nullable String>, Deque<RewoundRow>> present = new HashMap<>();
    private final Map<List<@Nullable String>, RewoundRow> vacated = new HashMap<>();
    private final Map<List<@Nullable String>, List<Change>> notUndone = new HashMap<>();
    private final Set<List<@Nullable String>> inserted = new HashSet<>();
    private final Map<List<@Nullable String>, Change> missing = new HashMap<>();
    private final Map<List<Object>, Long> keysGiven = new HashMap<>();
    private final Map<Change, Obstacle> obstacles = new LinkedHashMap<>();
    private final Map<Long, Obstacle> foundByTransaction = new HashMap<>();

    /** {@code held} has the transactions that are known to stay. */
    Rewind(Table table, UndoRules rules, Map<Long, Obstacle> held) {
        this.table = table;
        this.rules = rules;
        this.held = held;
    }

    /** {@code later} has other changes to the table that are in the ledger. Either all of the changes are recorded, or none is. */
    void run(List<StoredRow> stored, List<Change> changes, List<Change> later) {
        if (!changes.get(0).isRecorded()) {
            removeVersions(stored, changes);
            return;
        }
        stored.forEach(row -> put(newRow(row)));
        later.forEach(this::leave);
        for (Change change : changes) {
            if (change.isInsert()) {
                inserted.add(identityOf(change.row()));
            }
            if (mayShareKeys() && change.after() != null && !Collections.disjoint(change.columns(), table.key())) {
                keysGiven.put(List.of(change.transaction(), identityOf(change.row())), change.id());
            }
        }
        for (Change change : changes) {
            if (held.containsKey(change.transaction())) {
                leave(change);
            } else {
                laterChange(change).or(() -> undo(change)).ifPresent(obstacle -> {
                    obstacles.put(change, obstacle);
                    foundByTransaction.putIfAbsent(change.transaction(), obstacle);
                    leave(change);
                });
            }
        }
    }

    /** The rows that have a change undone. They count only if there is no obstacle. */
    List<RewoundRow> rows() {
        return rows.stream().filter(row -> !row.undone().isEmpty()).toList();
    }

    /** The changes that have turned out not to work, newest first. */
    Map<Change, Obstacle> obstacles() {
        return obstacles;
    }

    /** The last change to each new row that was not found, and so is taken for deleted. */
    Collection<Change> missing() {
        return missing.values();
    }

    /** Where no trigger has recorded what became of a row, only the very version that its witness saw is known to be it. */
    private void removeVersions(List<StoredRow> stored, List<Change> changes) {
        Map<StoredRow.Place, RewoundRow> byPlace = new HashMap<>();
        stored.forEach(row -> byPlace.put(row.place(), newRow(row)));
        for (Change change : changes) {
            RewoundRow row = byPlace.get(change.place());
            if (held.containsKey(change.transaction())) {
                continue;
            }
            if (row != null && change.isOf(row.stored())) {
                row.undo(change, null);
            } else {
                obstacles.put(
                        change, Obstacle.blocked(describe(change.row()) + " has been changed since it was last seen"));
            }
        }
    }

    private List<@Nullable String> identityOf(Map<String, @Nullable String> row) {
        return RowNames.identityOf(table, row);
    }

    private String describe(Map<String, @Nullable String> row) {
        return RowNames.describe(table, row);
    }

    private RewoundRow newRow(@Nullable StoredRow stored) {
        RewoundRow row = new RewoundRow(table, stored);
        rows.add(row);
        return row;
    }

    private void put(RewoundRow row) {
        present.computeIfAbsent(identityOf(requireNonNull(row.to())), any -> new ArrayDeque<>(1))
                .push(row);
    }

    private Deque<RewoundRow> at(Map<String, @Nullable String> values) {
        return present.getOrDefault(identityOf(values), new ArrayDeque<>(0));
    }

    /** Until a deferrable key is checked, two rows can have the same. Within a transaction, their recorded values tell them apart. */
    private @Nullable RewoundRow rowOf(Change change) {
        Deque<RewoundRow> alike = at(change.row());
        if (!mayShareKeys()) {
            return alike.peek();
        }
        RewoundRow best = null;
        for (RewoundRow row : alike) {
            Change next = row.undone().isEmpty() ? null : row.oldest();
            if (next == null || next.transaction() != change.transaction()) {
                if (best == null
                        || requireNonNull(row.to())
                                .entrySet()
                                .containsAll(change.row().entrySet())) {
                    best = row;
                }
            } else if (change.row().equals(next.before())) {
                return row;
            }
        }
        return best;
    }

    private boolean mayShareKeys() {
        return table.hasDeferrableKey() && !table.key().isEmpty();
    }

    /** A key that the same transaction has given to a row before may yet come free. If it does not, the database refuses. */
    private boolean isTaken(Change change, Map<String, @Nullable String> values, @Nullable RewoundRow except) {
        Long given = keysGiven.get(List.of(change.transaction(), identityOf(values)));
        return !table.key().isEmpty()
                && (given == null || given >= change.id())
                && at(values).stream().anyMatch(other -> other != except);
    }

    private void leave(Change change) {
        change.rows().stream()
                .map(this::identityOf)
                .distinct()
                .forEach(key ->
                        notUndone.computeIfAbsent(key, any -> new ArrayList<>()).add(change));
    }

    /** Values alone would mislead: after a counter has gone up and down, it holds what the first test wrote. */
    private Optional<Obstacle> laterChange(Change change) {
        for (Map<String, @Nullable String> row : change.rows()) {
            for (Change other : notUndone.getOrDefault(identityOf(row), List.of())) {
                if (other.id() > change.id() && overlap(change, other)) {
                    Obstacle known =
                            held.getOrDefault(other.transaction(), foundByTransaction.get(other.transaction()));
                    return Optional.of(known != null ? known : waitingFor(other, row));
                }
            }
        }
        return Optional.empty();
    }

    private Obstacle waitingFor(Change other, Map<String, @Nullable String> row) {
        return other.source() == Source.JOB
                ? Obstacle.forGood(
                        describe(row)
                                + " was changed by a job of the application, along with rows that are not the test's",
                        "correct it by hand; if the table's changes may stay, add it to greenroom.cleanup.keep-tables")
                : Obstacle.forNow(
                        describe(row) + " has a later change by " + other.mark().test()
                                + ", which has to be undone first",
                        "let that run end, or sweep if it has died");
    }

    private boolean overlap(Change change, Change later) {
        if (table.key().isEmpty()) {
            // Rows that look alike are interchangeable, and within a transaction their values show the order better
            // than the ledger does.
            return change.transaction() != later.transaction()
                    && (change.operation().equals("UPDATE")
                            || !change.operation().equals(later.operation()));
        }
        return !Collections.disjoint(later.columns(), table.key())
                || !Collections.disjoint(change.columns(), table.key())
                || !Collections.disjoint(writtenColumns(change), later.columns());
    }

    /** The columns of a change that an undo has to compare and restore. */
    private List<String> writtenColumns(Change change) {
        List<String> columns = change.columns();
        table.columns().stream().filter(Column::computed).forEach(column -> columns.remove(column.name()));
        return columns;
    }

    /** Returns what keeps the change from being undone, if anything. */
    private Optional<Obstacle> undo(Change change) {
        Map<String, @Nullable String> before = change.before();
        Map<String, @Nullable String> after = change.after();
        if (before != null && !table.columnNames().containsAll(writtenColumns(change))) {
            return Optional.of(Obstacle.blocked(describe(before) + " had columns that its table no longer has"));
        }
        if (after == null) {
            return undoDelete(change, requireNonNull(before));
        }
        RewoundRow row = rowOf(change);
        if (row == null) {
            return whyMissing(change, after);
        }
        Map<String, @Nullable String> now = requireNonNull(row.to());
        if (row.undone().isEmpty() && change.mayBeOfAnotherThan(row.stored())) {
            return Optional.of(Obstacle.reloaded(row.stored()));
        }
        List<String> overwritten = writtenColumns(change);
        overwritten.removeIf(column -> !now.containsKey(column) || Objects.equals(now.get(column), after.get(column)));
        if (!overwritten.isEmpty() && !goesWhoeverChangedIt(change, row)) {
            return Optional.of(Obstacle.forGood(
                    describe(after) + " was changed by somebody else, in " + String.join(", ", overwritten),
                    "correct it by hand; for later tests, add " + table.wholeName() + " to greenroom.cleanup."
                            + (before == null
                                    ? "test-owned-tables if only tests write to it"
                                    : "keep-tables if its changes may stay")));
        }
        if (before == null) {
            at(after).remove(row);
            row.undo(change, null);
            vacated.put(identityOf(after), row);
            return Optional.empty();
        }
        Map<String, @Nullable String> earlier = new LinkedHashMap<>(now);
        change.columns().forEach(column -> earlier.put(column, before.get(column)));
        if (isTaken(change, earlier, row)) {
            return Optional.of(taken(earlier));
        }
        at(after).remove(row);
        row.undo(change, earlier);
        put(row);
        return Optional.empty();
    }

    /** If the test's own row is gone, that is all that its undo would do. But a row can leave a partition without being gone. */
    private Optional<Obstacle> whyMissing(Change change, Map<String, @Nullable String> row) {
        if (table.access().filtered()) {
            return Optional.of(Obstacle.unreadable("it is in", table));
        }
        boolean gone = inserted.contains(identityOf(row))
                && (change.precedesAReloadOf(table) || (!table.key().isEmpty() && !table.isPartition()));
        if (gone) {
            missing.putIfAbsent(identityOf(row), change);
            return Optional.empty();
        }
        return Optional.of(Obstacle.forGood(
                describe(row) + " was not found: somebody else has deleted it, or changed what identifies it",
                "unless it was deleted, look for it by hand"));
    }

    /** An id alone shows that it is still the seeded row only to the run that has just got it, and only if there is no better sign. */
    private boolean goesWhoeverChangedIt(Change change, RewoundRow row) {
        if (!change.isInsert()) {
            return false;
        }
        // For a factory, the application may also start a row that everybody shares, such as a day's total.
        boolean tagged = change.row().values().stream()
                .anyMatch(value -> value != null && value.contains(change.mark().run()));
        boolean seeded = change.source() == Source.SEEDER || (change.source() == Source.FACTORY && tagged);
        boolean hadADistinctiveValue =
                !RowNames.distinctiveValues(table, change.row()).isEmpty();
        boolean deletedByTheOwner = change.source() == Source.FACTORY && row.from() == null;
        return table.isAmong(rules.testOwned())
                || deletedByTheOwner
                || (seeded && RowNames.keepsADistinctiveValue(table, change.row(), requireNonNull(row.to())))
                || (seeded
                        && !hadADistinctiveValue
                        && table.hasGeneratedKey()
                        && change.mark().run().equals(rules.run()));
    }

    private Optional<Obstacle> undoDelete(Change change, Map<String, @Nullable String> before) {
        if (isTaken(change, before, null)) {
            return Optional.of(taken(before));
        }
        // A row that was deleted and inserted again is updated, so that nothing that refers to it loses its parent.
        RewoundRow row = requireNonNullElseGet(vacated.remove(identityOf(before)), () -> newRow(null));
        Map<String, @Nullable String> earlier = new LinkedHashMap<>(requireNonNullElse(row.from(), Map.of()));
        earlier.putAll(before);
        row.undo(change, earlier);
        put(row);
        return Optional.empty();
    }

    private Obstacle taken(Map<String, @Nullable String> row) {
        return Obstacle.blocked(describe(row) + " cannot be restored, because somebody else's row has that key now");
    }
}
