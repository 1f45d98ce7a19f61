package dev.greenroom.cleanup.internal.inference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges rows while a test's snapshot is open. A row is old if the snapshot has it, has its key, or has an earlier version of it.
 * Any other row is new only if a sequence issued its key during the run, or the snapshot shows its whole table.
 */
public final class SnapshotAges implements Ages {

    /**
     * Where the old rows of one table that have changed since the snapshot are now, even if their key has changed or they have none.
     *
     * @param untraced whether an old row has vanished that may have moved to another partition, and so could be any row that looks new
     * @param tracedBefore all that the transactions before this one wrote is accounted for
     */
    private record OldRows(Set<StoredRow.Place> places, boolean untraced, long tracedBefore) {}

    private final Snapshot snapshot;
    private final Sequences sequences;
    private final Collection<String> stableKeyTables;
    private final Collection<String> testOwned;
    private final Predicate<StoredRow> wasCleanedUp;
    private final Map<Table, OldRows> traced = new HashMap<>();
    private boolean hasSeenAnOldRow;

    /** {@code stableKeyTables} need no search for earlier versions. A row that {@code wasCleanedUp} has not moved. */
    public SnapshotAges(
            Snapshot snapshot,
            Sequences sequences,
            Collection<String> stableKeyTables,
            Collection<String> testOwned,
            Predicate<StoredRow> wasCleanedUp) {
        this.snapshot = snapshot;
        this.sequences = sequences;
        this.stableKeyTables = stableKeyTables;
        this.testOwned = testOwned;
        this.wasCleanedUp = wasCleanedUp;
    }

    public boolean hasSeenAnOldRow() {
        return hasSeenAnOldRow;
    }

    @Override
    public boolean keepsVersions() {
        return true;
    }

    @Override
    public Map<StoredRow.Place, Obstacle> doubts(List<StoredRow> rows, boolean keyIsNew, Rows now) {
        Table table = rows.get(0).table();
        Table whole = now.schema().wholeTable(table.oid());
        Set<StoredRow.Place> old = unchanged(rows);
        Set<List<@Nullable String>> oldKeys = snapshot
                .read(before -> before.matching(
                        table, table.key(), rows.stream().map(StoredRow::key).toList()))
                .stream()
                .map(StoredRow::key)
                .collect(toSet());
        rows.stream().filter(row -> oldKeys.contains(row.key())).forEach(row -> old.add(row.place()));
        Predicate<StoredRow> issued = sequences.issuedSince(table, now);
        boolean stable = table.isAmong(stableKeyTables) && !table.key().isEmpty() && !table.isPartition();
        // A row that has moved to another partition keeps the number that it was issued.
        List<StoredRow> unsure = rows.stream()
                .filter(row -> !old.contains(row.place()) && (table.isPartition() || !(stable || issued.test(row))))
                .toList();
        Optional<OldRows> moved = unsure.isEmpty() ? Optional.empty() : Optional.of(oldRowsIn(whole, unsure, now));
        moved.ifPresent(found -> old.addAll(found.places()));
        // Last, so that it also notices a table that was rewritten during the queries above.
        Optional<String> gap = snapshot.blindSpot(whole)
                .or(() -> moved.filter(OldRows::untraced)
                        .map(any ->
                                "an older row of " + whole + " has vanished, and may have moved to another partition"));
        Map<StoredRow.Place, Obstacle> doubts = new HashMap<>();
        for (StoredRow row : rows) {
            if (old.contains(row.place())) {
                hasSeenAnOldRow = true;
                doubts.put(
                        row.place(),
                        Obstacle.forNow(
                                row + " existed before the test",
                                "restore that row in the test or with cleanup.defer, and call cleanup.rows before the application creates a row"));
            } else if (gap.isPresent() && !issued.test(row) && !table.isAmong(testOwned)) {
                doubts.put(row.place(), Ages.unproven(row, gap.get()));
            }
        }
        return doubts;
    }

    /** Its key may be in the snapshot too: that of another test's row, which has been deleted since. */
    @Override
    public boolean vouchesFor(StoredRow row, Rows now) {
        Table whole = now.schema().wholeTable(row.table().oid());
        return unchanged(List.of(row)).isEmpty()
                && !oldRowsIn(whole, List.of(row), now).places().contains(row.place());
    }

    /** Whether a row had no value in some columns before the test. */
    public boolean wasNull(StoredRow row, List<String> columns) {
        return snapshot.read(before -> before.matching(row.table(), row.table().key(), List.of(row.key()))).stream()
                .anyMatch(then -> then.valuesOf(columns).stream().allMatch(Objects::isNull));
    }

    private Set<StoredRow.Place> unchanged(List<StoredRow> rows) {
        return new HashSet<>(
                StoredRow.placesOf(snapshot.read(before -> before.at(rows.get(0).table(), StoredRow.placesOf(rows)))));
    }

    /** One scan serves all rows that were written before it. */
    private OldRows oldRowsIn(Table table, List<StoredRow> rows, Rows now) {
        OldRows known = traced.get(table);
        if (known == null || rows.stream().anyMatch(row -> row.wasWrittenSince(known.tracedBefore()))) {
            traced.put(table, trace(table, now));
        }
        return requireNonNull(traced.get(table));
    }

    private OldRows trace(Table table, Rows now) {
        long tracedBefore = Snapshot.oldestRunning(now.session());
        List<StoredRow> touched = snapshot.read(before -> before.touchedSince(table, snapshot.oldestRunning()));
        Set<StoredRow.Place> unchanged = StoredRow.placesOf(now.at(table, StoredRow.placesOf(touched)));
        List<StoredRow> gone =
                touched.stream().filter(row -> !unchanged.contains(row.place())).toList();
        Map<StoredRow.Place, StoredRow.Place> latest = now.latest(StoredRow.placesOf(gone));
        Set<StoredRow.Place> places = new HashSet<>(latest.values());
        // A move between partitions breaks the chain of versions, and so looks like a deletion.
        List<String> identity = table.identity();
        Set<List<@Nullable String>> vanished = gone.stream()
                .filter(row -> !latest.containsKey(row.place())
                        || (table.partitioned() && row.place().equals(latest.get(row.place()))))
                .filter(wasCleanedUp.negate())
                .map(row -> row.valuesOf(identity))
                .collect(toCollection(HashSet::new));
        for (StoredRow successor : now.matching(table, identity, List.copyOf(vanished))) {
            if (successor.wasWrittenSince(snapshot.oldestRunning())) {
                places.add(successor.place());
                vanished.remove(successor.valuesOf(identity));
            }
        }
        return new OldRows(places, !vanished.isEmpty(), tracedBefore);
    }
}
