package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.Table;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;

/** The rows that some entries of the journals have seeded, as one transaction sees them. */
public final class SeededRows {

    private final RowFinder finder;
    private final Function<String, List<JournalEntry>> entriesOfFamily;
    private final Map<String, Map<StoredRow.Place, JournalEntry>> byFamily = new HashMap<>();

    public SeededRows(RowFinder finder, Function<String, List<JournalEntry>> entriesOfFamily) {
        this.finder = finder;
        this.entriesOfFamily = entriesOfFamily;
    }

    public Optional<JournalEntry> entryOf(StoredRow row) {
        // A row that was found through the table that it inherits from was seeded under its own table's name.
        boolean heir = !row.table().partitioned()
                && row.place().relation() != row.table().oid();
        Table table = heir ? finder.schema().table(row.place().relation()) : row.table();
        return table.access().readable()
                ? Optional.ofNullable(byFamily.computeIfAbsent(table.family(), any -> read(table))
                        .get(row.place()))
                : Optional.empty();
    }

    private Map<StoredRow.Place, JournalEntry> read(Table table) {
        Map<StoredRow.Place, JournalEntry> places = new HashMap<>();
        for (JournalEntry entry : entriesOfFamily.apply(table.family())) {
            RowClaim claim = requireNonNull(entry.rows());
            if (finder.schema()
                    .find(claim.schema(), claim.table())
                    .filter(named -> named.storage().equals(claim.storage()))
                    .isEmpty()) {
                continue; // in a table that was reset since, its keys may name other rows
            }
            ClaimedRows.find(claim, false, finder).stream()
                    .flatMap(found -> Stream.of(found.proven(), found.withSeededKey(), found.moved()))
                    .flatMap(List::stream)
                    .forEach(row -> places.put(row.place(), entry));
            // If that test is over, the chain may lead to another row, which then merely stays.
            finder.latest(table, ClaimedRows.placesOf(claim)).values().forEach(place -> places.put(place, entry));
        }
        return places;
    }
}
