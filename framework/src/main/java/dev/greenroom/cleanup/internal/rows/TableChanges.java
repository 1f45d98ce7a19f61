package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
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
public record TableChanges(List<StoredRow> added, List<StoredRow> updated, List<StoredRow> deleted) {

    /** Rows that other runs have seeded, then or now, are left out. Tables that inherit from this one are too. */
    public static TableChanges since(
            Snapshot snapshot, Table table, RowFinder now, Function<RowFinder, SeededRows> seededByOthers) {
        Predicate<StoredRow> own = row -> table.partitioned() || row.place().relation() == table.oid();
        List<StoredRow> touched = snapshot.read(before -> before.touchedSince(table, snapshot.oldestRunning()));
        List<StoredRow> written = now.writtenSince(table, snapshot.oldestRunning());
        Set<StoredRow.Place> gone = without(touched.stream().filter(own).toList(), now, table);
        List<RowFinder.Content> then = snapshot.read(before -> content(table, gone, before, seededByOthers));
        Set<StoredRow.Place> fresh =
                snapshot.read(before -> without(written.stream().filter(own).toList(), before, table));

        Map<List<@Nullable String>, Deque<StoredRow>> earlier = new LinkedHashMap<>();
        then.forEach(row ->
                earlier.computeIfAbsent(row.values(), any -> new ArrayDeque<>()).add(row.row()));
        List<StoredRow> came = content(table, fresh, now, seededByOthers).stream()
                .filter(row ->
                        earlier.getOrDefault(row.values(), new ArrayDeque<>()).poll() == null)
                .map(RowFinder.Content::row)
                .toList();
        List<StoredRow> went = earlier.values().stream().flatMap(Deque::stream).toList();

        Set<List<String>> cameKeys = keysOf(came);
        Set<List<String>> wentKeys = keysOf(went);
        return new TableChanges(
                came.stream().filter(row -> !wentKeys.contains(row.key())).toList(),
                came.stream().filter(row -> wentKeys.contains(row.key())).toList(),
                went.stream().filter(row -> !cameKeys.contains(row.key())).toList());
    }

    /** The places of those rows that another transaction does not see. */
    private static Set<StoredRow.Place> without(List<StoredRow> rows, RowFinder other, Table table) {
        Set<StoredRow.Place> places = new HashSet<>(StoredRow.placesOf(rows));
        places.removeAll(StoredRow.placesOf(other.at(table, places)));
        return places;
    }

    private static List<RowFinder.Content> content(
            Table table,
            Set<StoredRow.Place> places,
            RowFinder finder,
            Function<RowFinder, SeededRows> seededByOthers) {
        SeededRows theirs = seededByOthers.apply(finder);
        return finder.contentAt(table, places).stream()
                .filter(each -> theirs.entryOf(each.row()).isEmpty())
                .toList();
    }

    private static Set<List<String>> keysOf(List<StoredRow> rows) {
        return rows.stream().map(StoredRow::key).filter(key -> !key.isEmpty()).collect(toSet());
    }

    /** Such as "2 new, such as (id=7); 1 deleted, such as (id=1)". Empty if nothing differs. */
    public String describe() {
        return Stream.of(describe(added, "new"), describe(updated, "updated"), describe(deleted, "deleted"))
                .flatMap(Optional::stream)
                .collect(joining("; "));
    }

    private static Optional<String> describe(List<StoredRow> rows, String change) {
        return rows.stream()
                .findFirst()
                .map(first -> rows.size() + " " + change
                        + (first.key().isEmpty()
                                ? ""
                                : ", such as " + RowClaim.describe(first.table().key(), first.key())));
    }
}
