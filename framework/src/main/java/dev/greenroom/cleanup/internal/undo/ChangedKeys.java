package dev.greenroom.cleanup.internal.undo;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells a new row that somebody else has given another key from one that they have deleted. The ledger has neither. */
final class ChangedKeys {

    private ChangedKeys() {}

    /**
     * Returns those of the {@code missing} whose values are now in a row that neither the owner's nor {@code later} changes account for. It
     * scans the table, unless its keys are generated, and so mean nothing to anybody.
     */
    static Map<Change, Obstacle> find(
            Table table, Collection<Change> missing, List<Change> own, List<Change> later, Rows rows) {
        List<String> columns = table.columns().stream()
                .filter(column -> !column.computed() && !table.key().contains(column.name()))
                .map(Column::name)
                .toList();
        Map<List<@Nullable String>, Change> byValues = new HashMap<>();
        for (Change change : missing) {
            List<@Nullable String> values = RowText.valuesOf(columns, change.row());
            if (change.storage() == table.storage() && values.stream().anyMatch(Objects::nonNull)) {
                byValues.put(values, change);
            }
        }
        if (byValues.isEmpty() || table.hasGeneratedKey()) {
            return Map.of();
        }
        Set<List<@Nullable String>> recorded = Stream.concat(own.stream(), later.stream())
                .map(change -> RowNames.identityOf(table, change.row()))
                .collect(toSet());
        long since = missing.stream().mapToLong(Change::transaction).min().orElseThrow();
        Map<Change, Obstacle> found = new HashMap<>();
        for (StoredRow row : rows.writtenSince(table, since)) {
            Change change = byValues.get(row.valuesOf(columns));
            if (change != null && !recorded.contains(RowNames.identityOf(table, row.values()))) {
                found.put(
                        change,
                        Obstacle.forGood(
                                RowNames.describe(table, change.row()) + " was not found, but " + row
                                        + " has its other values",
                                "if somebody has changed its key, and nobody needs it, delete it by hand"));
            }
        }
        return found;
    }
}
