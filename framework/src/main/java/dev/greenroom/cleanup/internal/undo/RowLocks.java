package dev.greenroom.cleanup.internal.undo;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;

/** Reads and locks the rows of some changes, which are all {@code recorded} or all not. */
final class RowLocks {

    private final Rows rows;
    private final boolean recorded;
    private final Set<Long> passedBy = new HashSet<>();

    RowLocks(Rows rows, boolean recorded) {
        this.rows = rows;
        this.recorded = recorded;
    }

    /** The query goes out with the next statement. */
    Supplier<List<StoredRow>> lock(Table table, List<Change> changes) {
        List<Change> free = changes.stream()
                .filter(change -> !passedBy.contains(change.id()))
                .toList();
        return free.isEmpty() ? List::of : ask(table, free, clauseFor(table, free));
    }

    /** Returns the changes whose rows somebody else has locked. From now on, those rows are not waited for. */
    Map<Change, Obstacle> passByLocked(Table table, List<Change> changes) {
        String clause = clauseFor(table, changes);
        if (clause.isEmpty()) {
            return Map.of();
        }
        Set<StoredRow.Place> free = new HashSet<>(
                StoredRow.placesOf(ask(table, changes, clause + " SKIP LOCKED").get()));
        Map<Object, StoredRow> locked = new HashMap<>();
        for (StoredRow row : ask(table, changes, "").get()) {
            if (!free.contains(row.place())) {
                locked.put(recorded ? RowNames.identityOf(table, row.values()) : row.place(), row);
            }
        }
        Map<Change, Obstacle> obstacles = new HashMap<>();
        for (Change change : changes) {
            for (Object sign : signsOf(table, change)) {
                StoredRow row = locked.get(sign);
                if (row != null) {
                    passedBy.add(change.id());
                    obstacles.put(
                            change,
                            Obstacle.forNow(
                                    row + " is locked by an open transaction",
                                    "end that transaction; the next run or sweep then takes the change back"));
                }
            }
        }
        return obstacles;
    }

    Set<Long> passedBy() {
        return passedBy;
    }

    private List<Object> signsOf(Table table, Change change) {
        if (!recorded) {
            return List.of(change.place());
        }
        List<Object> identities = new ArrayList<>();
        change.rows().forEach(row -> identities.add(RowNames.identityOf(table, row)));
        return identities;
    }

    private Supplier<List<StoredRow>> ask(Table table, List<Change> changes, String clause) {
        return recorded
                ? rows.askLike(
                        table,
                        changes.stream()
                                .flatMap(change -> change.rows().stream())
                                .toList(),
                        clause)
                : rows.askAt(table, changes.stream().map(Change::place).collect(toSet()), clause);
    }

    /** The weaker lock lets others go on inserting children, so it does only for a row that stays with all its keys. */
    private static String clauseFor(Table table, List<Change> changes) {
        if (!table.access().allows("UPDATE")) {
            return "";
        }
        Set<String> referenced = new HashSet<>();
        table.children().forEach(key -> referenced.addAll(key.parentColumns()));
        boolean keepsKeys = changes.stream()
                .allMatch(change -> change.rows().size() == 2 && Collections.disjoint(change.columns(), referenced));
        return keepsKeys ? " FOR NO KEY UPDATE OF t" : " FOR UPDATE OF t";
    }
}
