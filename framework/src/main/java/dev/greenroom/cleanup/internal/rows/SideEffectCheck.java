package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.schema.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Judges what triggers, rules and cascades did to one table beyond the plan. It is made after a first go has been rolled back, which
 * leaves its mark on each row that it touched, and is asked after a second.
 */
final class SideEffectCheck {

    private final Table table;
    private final RowFinder finder;
    private final RemovalPlan plan;
    private final NewRowCheck newRowCheck;
    private final List<RowFinder.Content> candidates;
    private final Map<StoredRow.Place, LeftoverReason> foreign;
    private final Map<StoredRow.Place, StoredRow> current = new HashMap<>();
    private List<RowFinder.Content> touched = List.of();

    private SideEffectCheck(
            Table table,
            RowFinder finder,
            RemovalPlan plan,
            NewRowCheck newRowCheck,
            List<RowFinder.Content> candidates,
            Map<StoredRow.Place, LeftoverReason> foreign) {
        this.table = table;
        this.finder = finder;
        this.plan = plan;
        this.newRowCheck = newRowCheck;
        this.candidates = candidates;
        this.foreign = foreign;
    }

    static SideEffectCheck prepare(
            Table table, RowFinder finder, RemovalPlan plan, NewRowCheck newRowCheck, long transaction) {
        List<RowFinder.Content> candidates = finder.contentTouchedSince(table, transaction);
        List<StoredRow> unplanned = candidates.stream()
                .map(RowFinder.Content::row)
                .filter(row -> !plan.deletes(row.place()))
                .toList();
        return new SideEffectCheck(
                table,
                finder,
                plan,
                newRowCheck,
                candidates,
                unplanned.isEmpty() ? Map.of() : plan.reasonsToKeep(unplanned, NewRowCheck.Key.UNKNOWN));
    }

    Table table() {
        return table;
    }

    /** Finds the rows that the second go touched. Returns false if the counts show that it touched others too. */
    boolean findTouchedRows(DeleteStatements go, long transaction) {
        current.putAll(go.currentVersions(
                candidates.stream().map(RowFinder.Content::row).toList()));
        List<RowFinder.Content> gone = candidates.stream()
                .filter(each -> !each.row().equals(current.get(each.row().place())))
                .toList();
        touched =
                gone.stream().filter(each -> !plan.deletes(each.row().place())).toList();
        WriteCounts.Count count = go.written().in(table);
        return gone.size() == finder.writtenSince(table, transaction).size() + count.deleted() - count.inserted();
    }

    /**
     * Accepts the touched rows that are new and hold one of the keys, as a row without a foreign key does. Adds their own keys, and
     * returns whether there were any.
     */
    boolean acceptRowsHolding(DeletedKeys keys, List<StoredRow> alsoDeleted) {

        Map<Boolean, List<RowFinder.Content>> accepted = touched.stream()
                .collect(partitioningBy(each -> !foreign.containsKey(each.row().place()) && keys.areHeldBy(each)));
        touched = requireNonNull(accepted.get(false));
        List<StoredRow> deleted = requireNonNull(accepted.get(true)).stream()
                .map(RowFinder.Content::row)
                .filter(row -> !current.containsKey(row.place()))
                .toList();
        keys.addAll(deleted);
        return alsoDeleted.addAll(deleted);
    }

    /** What was done to a row that is not the test's, such as "delete note (id=1)". */
    Optional<String> harm(List<String> testOwned) {
        Set<StoredRow.Place> detached =
                plan.detached().stream().map(link -> link.child().place()).collect(toSet());
        for (RowFinder.Content each : touched) {
            StoredRow updated = current.get(each.row().place());
            if (updated == null) {
                return Optional.of("delete " + each.row());
            }
            if (!detached.contains(each.row().place())
                    && !table.isAmong(testOwned)
                    && !isCounterUpdate(each, updated)) {
                return Optional.of("change " + each.row());
            }
        }
        return Optional.empty();
    }

    /**
     * Whether an update only takes back what the test did, as with a counter of the rows that refer to this one. Each number of an old row
     * must move towards its value before the test. A new row has no such value, so it must be the parent of a deleted row.
     */
    private boolean isCounterUpdate(RowFinder.Content earlier, StoredRow updated) {
        List<@Nullable String> before = newRowCheck.valuesBefore(earlier.row()).orElse(null);
        List<@Nullable String> after =
                finder.contentAt(table, Set.of(updated.place())).get(0).values();
        if (after.equals(earlier.values()) || after.equals(before)) {
            return true;
        }
        if (before == null && (foreign.containsKey(earlier.row().place()) || !isParentOfADeletedRow(earlier.row()))) {
            return false;
        }
        boolean counted = false;
        for (int i = 0; i < after.size(); i++) {
            String from = earlier.values().get(i);
            String to = after.get(i);
            String original = before == null ? null : before.get(i);
            if (Objects.equals(from, to) || (before != null && Objects.equals(original, to))) {
                counted |= !Objects.equals(from, to);
                continue;
            }
            if (from == null || to == null) {
                return false;
            }
            String type = table.columns().get(i).type();
            if (type.matches("smallint|integer|bigint|numeric|real|double precision")
                    && (before == null || (original != null && distance(to, original) < distance(from, original)))) {
                counted = true;
            } else if (!type.startsWith("timestamp") || from.equals(original) || to.compareTo(from) < 0) {
                // Only the time of the last change may go along, and only if the test has moved it already.
                return false;
            }
        }
        return counted;
    }

    private boolean isParentOfADeletedRow(StoredRow row) {
        return finder.referencesTo(row.place().relation()).stream()
                .anyMatch(reference -> plan.rows().stream()
                        .anyMatch(deleted ->
                                deleted.table().oid() == reference.child().oid()));
    }

    private static double distance(String number, String other) {
        return Math.abs(Double.parseDouble(number) - Double.parseDouble(other));
    }
}
