package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.partitioningBy;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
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
    boolean acceptRowsHolding(Set<String> keys, List<StoredRow> alsoDeleted) {
        int own = table.surrogateKey().map(table.columns()::indexOf).orElse(-1);
        Map<Boolean, List<RowFinder.Content>> accepted = touched.stream()
                .collect(partitioningBy(each -> !foreign.containsKey(each.row().place())
                        && IntStream.range(0, each.values().size())
                                .anyMatch(i ->
                                        i != own && keys.contains(each.values().get(i)))));
        touched = requireNonNull(accepted.get(false));
        List<StoredRow> deleted = requireNonNull(accepted.get(true)).stream()
                .map(RowFinder.Content::row)
                .filter(row -> !current.containsKey(row.place()))
                .toList();
        deleted.forEach(row -> keys.addAll(row.keyIn(table.identity())));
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
            if (!detached.contains(each.row().place()) && !table.isAmong(testOwned) && !movesBack(each, updated)) {
                return Optional.of("change " + each.row());
            }
        }
        return Optional.empty();
    }

    /** Whether an update takes an old row towards what it was before the test, as with a counter of the rows that refer to it. */
    private boolean movesBack(RowFinder.Content earlier, StoredRow updated) {
        List<@Nullable String> before = newRowCheck.valuesBefore(earlier.row()).orElse(null);
        List<@Nullable String> after =
                finder.contentAt(table, Set.of(updated.place())).get(0).values();
        return earlier.values().equals(after)
                || (before != null
                        && IntStream.range(0, after.size())
                                .allMatch(i -> movesBack(
                                        table.columns().get(i),
                                        before.get(i),
                                        earlier.values().get(i),
                                        after.get(i))));
    }

    private static boolean movesBack(
            Column column, @Nullable String before, @Nullable String from, @Nullable String to) {
        if (Objects.equals(from, to) || Objects.equals(before, to)) {
            return true;
        }
        if (column.type().startsWith("timestamp")) {
            return !Objects.equals(before, from); // the time of the last change, which the test had changed already
        }
        if (before == null
                || from == null
                || to == null
                || !Stream.of(before, from, to).allMatch(text -> text.matches("-?\\d+(\\.\\d+)?"))
                || !(column.isWholeNumber() || column.type().equals("numeric"))) {
            return false;
        }
        return new BigDecimal(to).compareTo(new BigDecimal(before))
                == new BigDecimal(from).compareTo(new BigDecimal(to));
    }
}
