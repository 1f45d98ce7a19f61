package dev.greenroom.cleanup.internal.undo;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a new row that somebody else has given another key from one that they have deleted. The ledger has neither. */
final class ChangedKeys {

    private ChangedKeys() {}

    /**
     * Returns those of the {@code missing} that have a distinctive value in a row which neither the owner's nor {@code later} changes
     * account for. It scans the table, unless its keys are generated, and so mean nothing to anybody.
     */
    static Map<Change, Obstacle> find(
            Table table, Collection<Change> missing, List<Change> own, List<Change> later, Rows rows) {
        Map<Map.Entry<String, String>, Change> byValue = new HashMap<>();
        for (Change change : missing) {
            if (!table.hasGeneratedKey() && !change.precedesAReloadOf(table)) {
                RowNames.distinctiveValues(table, change.row()).forEach(value -> byValue.put(value, change));
            }
        }
        byValue.keySet()
                .removeIf(value -> RowNames.mayRefer(table, table.column(value.getKey()))); // such as a tenant's UUID
        if (byValue.isEmpty()) {
            return Map.of();
        }
        Set<List<@Nullable String>> recorded = Stream.concat(own.stream(), later.stream())
                .map(change -> RowNames.identityOf(table, change.row()))
                .collect(toSet());
        long since = missing.stream().mapToLong(Change::transaction).min().orElseThrow();
        Map<Change, Obstacle> found = new HashMap<>();
        for (StoredRow row : rows.writtenSince(table, since)) {
            for (Map.Entry<String, String> value : RowNames.distinctiveValues(table, row.values())) {
                Change change = byValue.get(value);
                if (change != null && !recorded.contains(RowNames.identityOf(table, row.values()))) {
                    found.put(
                            change,
                            Obstacle.forGood(
                                    RowNames.describe(table, change.row()) + " was not found, but " + row + " has its "
                                            + value.getKey(),
                                    "if that is the same row with another key, and nobody needs it, delete it by hand"));
                }
            }
        }
        return found;
    }
}
