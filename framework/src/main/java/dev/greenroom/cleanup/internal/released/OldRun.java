package dev.greenroom.cleanup.internal.released;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.AgesAfterwards;
import dev.greenroom.cleanup.internal.inference.AgesByOwner;
import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.DeadRun;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.MemoryEntries;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.RowClaim;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A dead run of a journal, as entries of the ledger in memory. The journal keeps each of its entries until nothing is left of that. */
public final class OldRun implements AgesByOwner {

    private final List<OldEntry> journalled;
    private final OldEntry.@Nullable Beat lastBeat;
    private final Collection<String> testOwned;
    private final MemoryEntries entries = new MemoryEntries();
    private final List<Leftover> leftovers = new ArrayList<>();
    private final Set<Long> blocked = new HashSet<>();

    OldRun(List<OldEntry> journalled, OldEntry.@Nullable Beat lastBeat, Collection<String> testOwned) {
        this.journalled = journalled;
        this.lastBeat = lastBeat;
        this.testOwned = testOwned;
    }

    /** What could not be made an entry. */
    public List<Leftover> leftovers() {
        return leftovers;
    }

    DeadRun asDeadRun(String name, String tag) {
        return new DeadRun(name, tag, entries, entries.notes(tag), null, null);
    }

    /** The entries of which nothing is left in memory. */
    List<OldEntry> done() {
        Set<Long> left = new HashSet<>(blocked);
        entries.changes().forEach(change -> left.add((long) change.mark().phase()));
        entries.notes("").forEach(note -> left.add(note.number()));
        return journalled.stream()
                .filter(entry -> !left.contains(entry.number()))
                .toList();
    }

    @Override
    public Optional<Ages> of(Mark mark, boolean waiting) {
        boolean contested = journalled.stream()
                .anyMatch(entry -> entry.number() == mark.phase()
                        && entry.rows() != null
                        && entry.rows().contested());
        return Optional.of(contested ? AgesAfterwards.byTheSettingAlone(List.of()) : agesOf(mark.owner()));
    }

    /** With the earliest marks of an owner's entries. */
    private OldAges agesOf(long owner) {
        Map<String, Long> marks = new HashMap<>();
        Long since = null;
        for (OldEntry entry : journalled) {
            OldEntry.Claim claim = entry.rows();
            if (claim != null && entry.owner() == owner) {
                claim.marks().forEach(marks::putIfAbsent);
                since = since == null ? claim.since() : since;
            }
        }
        return new OldAges(testOwned, marks, since, lastBeat);
    }

    void addNotes() {
        for (OldEntry entry : journalled) {
            OldEntry.Claim claim = entry.rows();
            boolean seeded = claim != null && claim.kind().equals("SEEDED");
            if (entry.resource() != null || !seeded) {
                RowClaim rows = claim == null
                        ? null
                        : new RowClaim(
                                claim.schema(),
                                claim.table(),
                                claim.columns().get(0),
                                entry.resource() == null ? claim.values().get(0).get(0) : "",
                                claim.kind().equals("EXPECTED"));
                Mark mark = entry.mark(entry.resource() == null ? Source.CLAIM : Source.API);
                entries.put(new Note(mark, entry.number(), entry.what(), entry.resource(), rows, seeded, null));
            }
        }
    }

    /** A file knew of an entry before its commit, so with {@code mayBeUncommitted} that is checked. */
    void addSeededRows(Rows rows, boolean mayBeUncommitted) {
        for (OldEntry entry : journalled) {
            OldEntry.Claim claim = entry.rows();
            if (claim == null || !claim.kind().equals("SEEDED")) {
                continue;
            }
            String status = !mayBeUncommitted || claim.transaction() == 0
                    ? "committed"
                    : rows.session()
                            .one(String.class, "SELECT coalesce(txid_status(?), 'committed')", claim.transaction());
            Optional<Table> table = rows.schema().find(claim.schema(), claim.table());
            if (status.equals("in progress")) {
                block(entry, Obstacle.forNow("the transaction that seeded it has not ended yet", "sweep again"));
            } else if (table.isEmpty()) {
                doubt(entry, "its table has been dropped or renamed");
            } else if (!table.get().access().allows("SELECT")) {
                block(entry, Obstacle.unreadable("it is in", table.get()));
            } else if (status.equals("committed")) {
                addSeededRows(entry, claim, table.get(), rows);
            }
        }
    }

    private void addSeededRows(OldEntry entry, OldEntry.Claim claim, Table table, Rows rows) {
        OldAges ages = agesOf(entry.owner());
        boolean sameTable = claim.storage().equals(OldAges.storageOf(table, rows));
        boolean neverReused = table.hasGeneratedKey()
                && !Objects.equals(claim.explicitKeys(), true)
                && ages.hasTheSameSequence(table, rows);
        List<Change> changes = new ArrayList<>();
        List<StoredRow> found = find(claim, table, rows);
        for (StoredRow row : found) {
            if ((claim.transaction() != 0 && row.wasWrittenBy(claim.transaction()))
                    || (sameTable && (neverReused || ages.vouchesFor(row, rows)))) {
                changes.add(Change.witnessed(
                        entry.mark(entry.resource() == null ? Source.SEEDER : Source.API), entry.number(), row));
            } else {
                block(
                        entry,
                        sameTable ? Ages.late(row) : Ages.unproven(row, table + " was truncated or rewritten since"));
            }
        }
        entries.add(changes, rows.session());
        if (claim.columns().isEmpty()
                && found.size() < requireNonNull(claim.places()).size()) {
            doubt(entry, table + " has no key, so a row that was deleted cannot be told from one that was updated");
        } else if (found.isEmpty() && table.access().filtered()) {
            doubt(entry, "row-level security may hide it from this user");
        }
    }

    private static List<StoredRow> find(OldEntry.Claim claim, Table table, Rows rows) {
        if (claim.columns().isEmpty()) {
            List<StoredRow.Place> places = requireNonNull(claim.places()).stream()
                    .map(place -> place.split(":", 2))
                    .map(parts -> new StoredRow.Place(Long.parseLong(parts[0]), parts[1]))
                    .toList();
            return rows.at(places).stream()
                    .filter(row -> row.wasWrittenBy(claim.transaction()))
                    .toList();
        }
        // A generated id finds its row in whichever partition that is now.
        List<String> columns = table.hasGeneratedKey() && claim.columns().containsAll(table.identity())
                ? table.identity()
                : claim.columns();
        List<List<@Nullable String>> keys = new ArrayList<>();
        for (int i = 0; i < claim.values().get(0).size(); i++) {
            List<@Nullable String> key = new ArrayList<>();
            for (String column : columns) {
                key.add(claim.values().get(claim.columns().indexOf(column)).get(i));
            }
            keys.add(key);
        }
        // A table that inherits may have a row of its own with the same key.
        return RowClaim.find(table, columns, keys, rows).stream()
                .filter(row -> table.partitioned() || row.table().equals(table))
                .toList();
    }

    private void block(OldEntry entry, Obstacle obstacle) {
        blocked.add(entry.number());
        leftovers.add(new Leftover(entry.describe(), obstacle));
    }

    private void doubt(OldEntry entry, String why) {
        leftovers.add(Leftover.possibly(
                entry.describe(), "it was not found, and " + why, "unless the test deleted it, look for it by hand"));
    }
}
