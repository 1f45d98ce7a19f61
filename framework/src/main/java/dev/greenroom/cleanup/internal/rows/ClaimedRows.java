package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The rows that a claim stands for now, by how well each is known to be the test's.
 *
 * @param proven rows that Greenroom inserted, or later versions of those
 * @param withSeededKey other rows that have a seeded key
 * @param moved rows that have a seeded, generated id in another partition
 * @param matching any other rows that have the claimed values
 * @param hidden how many seeded rows still exist, out of this user's sight
 * @param doubt why a seeded row that was not found may still exist
 */
public record ClaimedRows(
        List<StoredRow> proven,
        List<StoredRow> withSeededKey,
        List<StoredRow> moved,
        List<StoredRow> matching,
        int hidden,
        @Nullable String doubt) {

    /** While the test's snapshot is open, {@code traceable} is true: a row can then be followed through its updates. */
    public static List<ClaimedRows> find(RowClaim claim, boolean traceable, RowFinder finder) {
        Optional<Table> named = finder.schema().find(claim.schema(), claim.table());
        long oid = Long.parseLong(claim.storage().split(":", -1)[0]);
        Optional<Table> renamed =
                !traceable || named.filter(table -> table.oid() == oid).isPresent()
                        ? Optional.empty()
                        : finder.schema().find(oid);
        if (named.isEmpty() && !traceable) {
            return List.of(new ClaimedRows(
                    List.of(), List.of(), List.of(), List.of(), 0, "its table has been dropped or renamed"));
        }
        return Stream.concat(named.stream(), renamed.stream())
                .map(table -> find(claim, table, traceable && claim.storage().equals(table.storage()), finder))
                .toList();
    }

    private static ClaimedRows find(RowClaim claim, Table named, boolean traceable, RowFinder finder) {
        Table table = finder.schema().wholeTable(named.oid());
        boolean seeded = claim.kind() == RowClaim.Kind.SEEDED;
        // A table that inherits may have a row of its own with the same key.
        Set<Long> relations = seeded && !named.partitioned() ? Set.of(named.oid()) : named.relations();
        Map<StoredRow.Place, StoredRow> others = new LinkedHashMap<>();
        (claim.columns().isEmpty()
                        ? finder.at(table, placesOf(claim))
                        : finder.matching(table, claim.columns(), claim.values(), true))
                .stream()
                        .filter(row -> relations.contains(row.place().relation()))
                        .forEach(row -> others.put(row.place(), row));
        if (!seeded) {
            return new ClaimedRows(
                    List.of(),
                    List.of(),
                    List.of(),
                    List.copyOf(others.values()),
                    0,
                    others.isEmpty() ? hiddenBySecurity(table) : null);
        }

        Map<StoredRow.Place, StoredRow> proven = new LinkedHashMap<>();
        others.values().stream()
                .filter(row ->
                        claim.transaction() != 0 && TransactionIds.distance(row.writer(), claim.transaction()) == 0)
                .forEach(row -> proven.put(row.place(), row));
        int hidden = 0;
        boolean traced = false;
        if (traceable && proven.size() < claim.count()) {
            Map<StoredRow.Place, StoredRow.Place> latest = finder.latest(table, placesOf(claim));
            finder.at(table, Set.copyOf(latest.values())).forEach(row -> proven.put(row.place(), row));
            hidden = (int) latest.entrySet().stream()
                    .filter(move -> !move.getKey().equals(move.getValue()) && !proven.containsKey(move.getValue()))
                    .count();
            traced = latest.size() == claim.count();
        }
        others.keySet().removeIf(place -> claim.columns().isEmpty() || proven.containsKey(place));

        int missing = claim.count() - proven.size() - others.size() - hidden;
        List<StoredRow> elsewhere = missing > 0
                ? withSeededIdentity(claim, table, finder).stream()
                        .filter(row -> !proven.containsKey(row.place()) && !others.containsKey(row.place()))
                        .toList()
                : List.of();
        // In a key such as (tenant, number), the same number in another partition may be another row.
        List<StoredRow> moved = table.hasGeneratedKey() ? elsewhere : List.of();
        boolean mayHaveMoved = moved.size() < elsewhere.size()
                || (table.partitioned() && table.identity().isEmpty());
        if (traceable
                && claim.transaction() != 0
                && missing > 0
                && !mayHaveMoved
                && table.partitioned()
                && !table.hasGeneratedKey()) {
            // It may have got another key as it moved, or in a partition in which this user cannot follow it.
            mayHaveMoved = finder.writtenSince(table, claim.transaction()).stream()
                    .anyMatch(row -> !proven.containsKey(row.place()) && !others.containsKey(row.place()));
        }
        boolean vouched = claim.vouchesFor(named);
        return new ClaimedRows(
                List.copyOf(proven.values()),
                vouched ? List.copyOf(others.values()) : List.of(),
                moved,
                vouched ? List.of() : List.copyOf(others.values()),
                hidden,
                missing > moved.size() ? whyMissing(claim, table, traced, mayHaveMoved) : null);
    }

    static Set<StoredRow.Place> placesOf(RowClaim claim) {
        return requireNonNullElse(claim.places(), List.<String>of()).stream()
                .map(StoredRow.Place::parse)
                .collect(toSet());
    }

    /** The rows that were written during the test or later, and have a seeded key but for its partition. */
    private static List<StoredRow> withSeededIdentity(RowClaim claim, Table table, RowFinder finder) {
        List<String> identity = table.identity();
        if (table.relations().size() == 1
                || identity.isEmpty()
                || !claim.columns().containsAll(identity)) {
            return List.of();
        }
        Long since = claim.since();
        return finder
                .matching(
                        table,
                        identity,
                        identity.stream()
                                .map(column ->
                                        claim.values().get(claim.columns().indexOf(column)))
                                .toList(),
                        true)
                .stream()
                .filter(row -> since == null || TransactionIds.distance(row.writer(), since) >= 0)
                .toList();
    }

    /** Null if the row can be taken for deleted. */
    private static @Nullable String whyMissing(RowClaim claim, Table table, boolean traced, boolean mayHaveMoved) {
        if (mayHaveMoved) {
            return "a row that was deleted cannot be told from one that changed its key or its partition in " + table;
        }
        if (traced) {
            return null;
        }
        return claim.columns().isEmpty()
                ? table + " has no key, so a row that was deleted cannot be told from one that was updated"
                : hiddenBySecurity(table);
    }

    private static @Nullable String hiddenBySecurity(Table table) {
        return table.access().filtered() ? "row-level security may hide it from this user" : null;
    }
}
