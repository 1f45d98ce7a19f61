package dev.greenroom.cleanup.internal.inference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Finds out what has become of the rows of one table that a witness saw, and that may have been changed unrecorded since. */
final class Relocation {

    private final Table table;
    private final Rows rows;
    private final Ages ages;
    private final Holdings holdings;
    private final Map<Change, StoredRow> found = new LinkedHashMap<>();
    private final List<Change> gone = new ArrayList<>();
    private final List<Stuck> doubtful = new ArrayList<>();

    Relocation(Table table, Rows rows, Ages ages, Holdings holdings) {
        this.table = table;
        this.rows = rows;
        this.ages = ages;
        this.holdings = holdings;
    }

    /** The current version of each row that is known to be the witnessed one. */
    Map<Change, StoredRow> found() {
        return found;
    }

    /** The changes whose rows were deleted, or never committed. */
    List<Change> gone() {
        return gone;
    }

    /** The changes whose rows may still be there, and cannot be told from other rows. */
    List<Stuck> doubtful() {
        return doubtful;
    }

    void run(List<Change> changes) {
        Set<StoredRow.Place> places = changes.stream().map(Change::place).collect(toSet());
        Map<StoredRow.Place, StoredRow> unmoved = byPlace(rows.at(table, places));
        List<Change> changed = new ArrayList<>();
        for (Change change : changes) {
            StoredRow row = unmoved.get(change.place());
            if (row != null && change.isOf(row)) {
                found.put(change, row);
            } else {
                changed.add(change);
            }
        }
        dropUncommitted(changed);
        Map<StoredRow.Place, StoredRow.Place> latest = !ages.keepsVersions()
                ? Map.of()
                : rows.latest(changed.stream()
                        .filter(this::hasTheSameStorage)
                        .map(Change::place)
                        .toList());
        Map<StoredRow.Place, StoredRow> updated = byPlace(rows.at(table, Set.copyOf(latest.values())));
        List<Change> untraced = new ArrayList<>();
        for (Change change : changed) {
            StoredRow.Place now = latest.get(change.place());
            if (now == null || now.equals(change.place())) {
                untraced.add(change);
            } else if (updated.containsKey(now)) {
                found.put(change, updated.get(now));
            } else if (table.access().filtered()) {
                doubt(
                        change,
                        "it was updated, and row-level security now hides it from this user",
                        "delete it by hand, and connect as a user with BYPASSRLS, through greenroom.database.url");
            } else {
                untraced.add(change);
            }
        }
        searchByKey(untraced, latest.keySet());
    }

    private static Map<StoredRow.Place, StoredRow> byPlace(List<StoredRow> some) {
        return some.stream().collect(toMap(StoredRow::place, row -> row));
    }

    private boolean hasTheSameStorage(Change change) {
        return change.storage() == table.storage();
    }

    /** A file knows of a row before its commit. If that never came, a row with the same key is someone else's. */
    private void dropUncommitted(List<Change> changes) {
        Set<Long> transactions = changes.stream()
                .filter(change -> change.source() == Source.SEEDER)
                .map(Change::transaction)
                .collect(toSet());
        for (long transaction : transactions) {
            String status = rows.session()
                    .one(
                            String.class,
                            "SELECT coalesce(CASE WHEN ?::bigint < txid_snapshot_xmax(txid_current_snapshot()) THEN txid_status(?) ELSE 'in progress' END, 'committed')",
                            transaction,
                            transaction);
            if (!status.equals("committed")) {
                List<Change> ofIt = changes.stream()
                        .filter(change -> change.transaction() == transaction)
                        .toList();
                changes.removeAll(Set.copyOf(ofIt));
                gone.addAll(status.equals("aborted") ? ofIt : List.of());
            }
        }
    }

    private void searchByKey(List<Change> changes, Set<StoredRow.Place> traced) {
        if (changes.isEmpty()) {
            return;
        }
        // In a key such as (tenant, number), the same number in another partition may be another row.
        Table whole = rows.schema().wholeTable(table.oid());
        boolean anywhere = whole.hasGeneratedKey();
        Table searched = anywhere ? whole : table;
        List<String> key = anywhere ? whole.identity() : table.key();
        List<List<@Nullable String>> keys = changes.stream()
                .map(change -> RowText.valuesOf(key, change.row()))
                .toList();
        Map<List<@Nullable String>, List<StoredRow>> byKey =
                rows.at(StoredRow.placesOf(rows.matching(searched, key, keys))).stream()
                        .collect(groupingBy(row -> row.valuesOf(key)));
        for (int i = 0; i < changes.size(); i++) {
            Change change = changes.get(i);
            List<StoredRow> candidates = byKey.getOrDefault(keys.get(i), List.of());
            Optional<StoredRow> same =
                    candidates.stream().filter(row -> isTheRow(change, row)).findFirst();
            if (same.isPresent()) {
                found.put(change, same.get());
            } else if (!candidates.isEmpty() && !ages.keepsVersions()) {
                doubt(
                        change,
                        candidates.get(0) + " has its key, but nothing shows that it is still the same row",
                        "if it is the test's, delete it by hand");
            } else {
                boolean hasKey = !key.isEmpty() && !keys.get(i).contains(null);
                whyMissing(change, whole, hasKey, traced.contains(change.place()))
                        .ifPresentOrElse(
                                why -> doubt(
                                        change,
                                        "it was not found, and " + why,
                                        "unless the test deleted it, look for it by hand"),
                                () -> gone.add(change));
            }
        }
    }

    private boolean isTheRow(Change change, StoredRow row) {
        if (holdings.of(row)
                .filter(other -> other.id() > change.id() && !other.mark().hasOwnerOf(change.mark()))
                .isPresent()) {
            return false;
        }
        return row.wasWrittenBy(requireNonNull(change.version()).writer())
                || RowNames.keepsADistinctiveValue(table, change.row(), row.values())
                || (hasTheSameStorage(change) && ages.vouchesFor(row, rows));
    }

    /** Empty if the row can be taken for deleted. */
    private Optional<String> whyMissing(Change change, Table whole, boolean hasKey, boolean traced) {
        if (table.isPartition() && !(hasKey && whole.hasGeneratedKey())) {
            List<StoredRow> written =
                    rows.writtenSince(whole, requireNonNull(change.version()).writer());
            if (rows.at(StoredRow.placesOf(written)).stream()
                    .anyMatch(row -> holdings.of(row)
                            .filter(other -> other.id() != change.id())
                            .isEmpty())) {
                return Optional.of(
                        "a row that was deleted cannot be told from one that changed its key or its partition in "
                                + whole);
            }
        }
        if (traced) {
            return Optional.empty();
        }
        if (table.access().filtered()) {
            return Optional.of("row-level security may hide it from this user");
        }
        boolean anyWritten = !hasKey
                && rows.writtenSince(table, requireNonNull(change.version()).writer()).stream()
                        .anyMatch(row -> holdings.of(row).isEmpty());
        return anyWritten
                ? Optional.of("in " + table + " a row that was deleted cannot be told from one that was updated")
                : Optional.empty();
    }

    private void doubt(Change change, String reason, String action) {
        doubtful.add(new Stuck(change, table, Obstacle.forGood(reason, action), List.of()));
    }
}
