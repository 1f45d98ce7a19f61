package dev.greenroom.cleanup.internal.undo;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A change that an undo has had to leave in the ledger.
 *
 * @param table null for DDL
 * @param harmed the other rows that the application's triggers would have deleted with its row
 */
public record Stuck(Change change, @Nullable Table table, Obstacle obstacle, List<StoredRow> harmed) {

    /** One for each test and table. The headline has the first reason, since the summary shows no more. */
    public static List<Leftover> leftovers(Collection<Stuck> all) {
        Map<List<String>, List<Stuck>> groups = new LinkedHashMap<>();
        for (Stuck stuck : all) {
            groups.computeIfAbsent(List.of(stuck.change.mark().test(), stuck.place()), any -> new ArrayList<>())
                    .add(stuck);
        }
        return groups.values().stream()
                .map(group -> new Leftover(
                        describe(group) + ", made by "
                                + group.get(0).change.mark().test() + ": "
                                + group.get(0).obstacle.reason(),
                        group.stream().map(Stuck::obstacle).distinct().toList()))
                .toList();
    }

    public String place() {
        return table == null ? "the schema" : table.wholeName();
    }

    private static String describe(List<Stuck> group) {
        Stuck first = group.get(0);
        String operation = first.change.operation();
        if (first.table == null
                || !operation.matches("INSERT|DELETE")
                || !group.stream().allMatch(stuck -> stuck.change.operation().equals(operation))) {
            return Leftover.count(group.size(), "change", "to " + first.place());
        }
        return (operation.equals("DELETE") ? "the deletion of " : "")
                + (group.size() == 1
                        ? RowNames.describe(first.table, first.change.row())
                        : Leftover.count(group.size(), "row", "of " + first.place()));
    }
}
