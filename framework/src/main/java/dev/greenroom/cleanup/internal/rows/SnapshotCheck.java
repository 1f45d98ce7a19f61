package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.schema.Table;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges rows while the test's snapshot is open. A row is old if the snapshot has it, has its key, or has an earlier version of it.
 * Any other row is new only if a sequence issued its key during the test, or the snapshot shows its whole table.
 *
 * @param stableKeyTables the tables whose keys never change, so that no earlier version need be searched for
 */
public record SnapshotCheck(
        Snapshot snapshot, KeyMarks marks, List<String> stableKeyTables, List<String> testOwned, DeletedRows deleted)
        implements NewRowCheck {

    @Override
    public Map<StoredRow.Place, LeftoverReason> doubts(Table table, List<StoredRow> rows, Key key, RowFinder now) {
        Predicate<StoredRow> issued = marks.issuedSince(table, now);
        Set<StoredRow.Place> old =
                new HashSet<>(snapshot.read(before -> StoredRow.placesOf(before.at(table, StoredRow.placesOf(rows)))));
        Set<List<String>> oldKeys = snapshot.read(before -> before.withKeysOf(table, table.key(), rows).stream()
                .map(StoredRow::key)
                .collect(toSet()));
        // A seeded key may be in the snapshot too: that of another test's row, which has been deleted since.
        if (key != Key.SEEDED) {
            rows.stream().filter(row -> oldKeys.contains(row.key())).forEach(row -> old.add(row.place()));
        }
        boolean stable = table.isAmong(stableKeyTables)
                && !table.key().isEmpty()
                && table.identity().equals(table.key());
        List<StoredRow> unsure = rows.stream()
                .filter(row ->
                        !old.contains(row.place()) && (oldKeys.contains(row.key()) || !(stable || issued.test(row))))
                .toList();
        Optional<OldRowVersions> versions =
                unsure.isEmpty() ? Optional.empty() : Optional.of(snapshot.versionsIn(table, unsure, now, deleted));
        versions.ifPresent(traced -> old.addAll(traced.places()));

        // Last, so that it also notices a table that was rewritten during the queries above.
        Optional<String> gap = snapshot.blindSpot(table)
                .or(() -> versions.filter(OldRowVersions::untraced)
                        .map(any ->
                                "an older row of " + table + " has vanished, and may have moved to another partition"));
        Map<StoredRow.Place, LeftoverReason> doubts = new HashMap<>();
        for (StoredRow row : rows) {
            if (old.contains(row.place())) {
                doubts.put(row.place(), LeftoverReason.old(row));
            } else if (gap.isPresent() && key != Key.SEEDED && !issued.test(row) && !table.isAmong(testOwned)) {
                doubts.put(row.place(), LeftoverReason.unproven(row, gap.get()));
            }
        }
        return doubts;
    }

    @Override
    public Optional<List<@Nullable String>> valuesBefore(StoredRow row) {
        return snapshot.read(before -> before
                .contentAt(
                        row.table(),
                        StoredRow.placesOf(
                                before.withKeysOf(row.table(), row.table().key(), List.of(row))))
                .stream()
                .findFirst()
                .map(RowFinder.Content::values));
    }
}
