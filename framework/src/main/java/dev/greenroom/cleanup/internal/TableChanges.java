package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.inference.Snapshot;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The rows of one table that differ from a snapshot. A row that was changed and then changed back does not. */
record TableChanges(List<StoredRow> added, List<StoredRow> updated, List<StoredRow> deleted) {

    /** Rows that other runs have seeded, then or now, are left out. */
    static TableChanges since(Snapshot snapshot, Table table, Rows now, Function<Rows, Predicate<StoredRow>> ofOthers) {
        List<StoredRow> touched = snapshot.read(before -> before.touchedSince(table, snapshot.oldestRunning()));
        List<StoredRow> written = now.writtenSince(table, snapshot.oldestRunning());
        List<StoredRow> gone = unseenBy(now, table, touched);
        List<StoredRow> fresh = snapshot.read(before -> unseenBy(before, table, written));
        Map<Object, Deque<StoredRow>> earlier = new LinkedHashMap<>();
        snapshot.read(before ->
                        gone.stream().filter(ofOthers.apply(before).negate()).toList())
                .forEach(row -> earlier.computeIfAbsent(row.values(), any -> new ArrayDeque<>())
                        .add(row));
        List<StoredRow> came = new ArrayList<>(fresh);
        came.removeIf(ofOthers.apply(now));
        came.removeIf(
                row -> earlier.getOrDefault(row.values(), new ArrayDeque<>()).poll() != null);
        List<StoredRow> went = earlier.values().stream().flatMap(Deque::stream).toList();
        Set<List<@Nullable String>> cameKeys = keysOf(came);
        Set<List<@Nullable String>> wentKeys = keysOf(went);
        return new TableChanges(
                came.stream().filter(row -> !wentKeys.contains(row.key())).toList(),
                came.stream().filter(row -> wentKeys.contains(row.key())).toList(),
                went.stream().filter(row -> !cameKeys.contains(row.key())).toList());
    }

    private static List<StoredRow> unseenBy(Rows other, Table table, List<StoredRow> rows) {
        Set<StoredRow.Place> seen = StoredRow.placesOf(other.at(table, StoredRow.placesOf(rows)));
        return rows.stream().filter(row -> !seen.contains(row.place())).toList();
    }

    private static Set<List<@Nullable String>> keysOf(List<StoredRow> rows) {
        return rows.stream().map(StoredRow::key).filter(key -> !key.isEmpty()).collect(toSet());
    }

    /** Such as "2 new, such as (id=7); 1 deleted, such as (id=1)". Empty if nothing differs. */
    String describe() {
        return Stream.of(describe(added, "new"), describe(updated, "updated"), describe(deleted, "deleted"))
                .flatMap(Optional::stream)
                .collect(joining("; "));
    }

    private static Optional<String> describe(List<StoredRow> rows, String change) {
        return rows.stream()
                .findFirst()
                .map(first -> rows.size() + " " + change
                        + (first.key().isEmpty() ? "" : ", such as " + RowNames.keyOf(first.table(), first.values())));
    }
}
