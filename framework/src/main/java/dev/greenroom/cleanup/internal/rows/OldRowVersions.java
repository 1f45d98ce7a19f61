package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.schema.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Where the old rows of one table that have changed since a snapshot are now. It finds a row even if its key has changed or it has none.
 *
 * @param places of their newest versions
 * @param untraced whether an old row has vanished that may have moved to another partition, and so could be any row that looks new
 * @param tracedBefore all that the transactions before this one wrote is accounted for
 */
record OldRowVersions(Set<StoredRow.Place> places, boolean untraced, long tracedBefore) {

    static OldRowVersions trace(
            Table table,
            List<StoredRow> touched,
            RowFinder now,
            long snapshotStart,
            long tracedBefore,
            DeletedRows deleted) {
        Set<StoredRow.Place> unchanged = StoredRow.placesOf(now.at(table, StoredRow.placesOf(touched)));
        List<StoredRow> gone =
                touched.stream().filter(row -> !unchanged.contains(row.place())).toList();
        Map<StoredRow.Place, StoredRow.Place> latest = now.latest(table, StoredRow.placesOf(gone));
        Set<StoredRow.Place> places = new HashSet<>(latest.values());

        // A move between partitions breaks the chain of versions, and so looks like a deletion.
        List<StoredRow> vanished = gone.stream()
                .filter(row -> !latest.containsKey(row.place())
                        || (table.partitioned() && row.place().equals(latest.get(row.place()))))
                .filter(row -> !deleted.contains(row))
                .toList();
        List<StoredRow> successors = now.withKeysOf(table, table.identity(), vanished).stream()
                .filter(row -> TransactionIds.distance(row.writer(), snapshotStart) >= 0)
                .toList();
        places.addAll(StoredRow.placesOf(successors));
        Set<List<String>> found =
                successors.stream().map(row -> row.keyIn(table.identity())).collect(toSet());
        return new OldRowVersions(
                places, vanished.stream().anyMatch(row -> !found.contains(row.keyIn(table.identity()))), tracedBefore);
    }

    boolean covers(List<StoredRow> rows) {
        return rows.stream().allMatch(row -> TransactionIds.distance(row.writer(), tracedBefore) < 0);
    }
}
