package dev.greenroom.cleanup.internal.inference;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Reference;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;

/**
 * Decides which of the rows below an owner's go with them. A new row does if every other row that it refers to is the owner's too or
 * is in a lookup table, if it is a mere link, if the schema calls it a part of its parent, or if only tests write to its table.
 */
final class Descendants {

    /** A new row that refers to one of the owner's, directly or not. */
    private static final class Candidate {
        final StoredRow row;
        final Change origin;
        final Set<StoredRow.Place> parents = new HashSet<>();
        final Set<StoredRow.Place> wholes = new HashSet<>();
        final Set<List<String>> followed = new HashSet<>();

        Candidate(StoredRow row, Change origin) {
            this.row = row;
            this.origin = origin;
        }
    }

    private final Rows rows;
    private final Ages ages;
    private final Holdings holdings;
    private final InferenceRules rules;
    private final Map<StoredRow.Place, Change> roots = new HashMap<>();
    private final Map<StoredRow.Place, Candidate> candidates = new LinkedHashMap<>();
    private final Map<StoredRow, Obstacle> staying = new LinkedHashMap<>();
    private final Map<Table, Boolean> unseen = new LinkedHashMap<>();

    Descendants(Rows rows, Ages ages, Holdings holdings, InferenceRules rules) {
        this.rows = rows;
        this.ages = ages;
        this.holdings = holdings;
        this.rules = rules;
    }

    /**
     * Returns the rows that go, parents first, each with the owner's change that it goes with. {@code harmed} are rows that the
     * application's triggers delete with the owner's.
     */
    Map<StoredRow, Change> of(Map<Change, StoredRow> own, List<StoredRow> harmed) {
        own.forEach((change, row) -> roots.put(row.place(), change));
        List<StoredRow> level = new ArrayList<>(own.values());
        level.addAll(admitHolders(harmed, own));
        while (!level.isEmpty()) {
            List<StoredRow> next = new ArrayList<>();
            StoredRow.byTable(level)
                    .forEach((table, parents) -> Reference.to(table, rows.schema())
                            .forEach(reference -> next.addAll(follow(reference, table, parents))));
            level = next;
        }
        Map<StoredRow.Place, List<Parents.Parent>> parents = Parents.of(
                candidates.values().stream().map(candidate -> candidate.row).toList(), rows);
        for (int known = -1; known != candidates.size(); ) {
            known = candidates.size();
            dropUnreachable();
            for (Candidate candidate : List.copyOf(candidates.values())) {
                whyItStays(candidate, requireNonNull(parents.get(candidate.row.place())))
                        .ifPresent(obstacle -> {
                            candidates.remove(candidate.row.place());
                            staying.put(candidate.row, obstacle);
                        });
            }
        }
        Map<StoredRow, Change> going = new LinkedHashMap<>();
        candidates.values().forEach(candidate -> going.put(candidate.row, candidate.origin));
        return going;
    }

    /** Why each of the rows that are in the way has to stay. */
    Map<StoredRow, Obstacle> staying() {
        return staying;
    }

    /** The tables that may have children which this user cannot see, and whether a delete would cascade to them. */
    Map<Table, Boolean> unseen() {
        return unseen;
    }

    private Change originOf(StoredRow.Place place) {
        Candidate candidate = candidates.get(place);
        return candidate != null ? candidate.origin : requireNonNull(roots.get(place));
    }

    /** Where triggers have witnessed a row and its children's table, only the record counts. */
    private boolean isWitnessed(StoredRow parent, long childRelation) {
        Change root = roots.get(parent.place());
        Table child = rows.schema().table(childRelation);
        return root != null
                && root.isRecorded()
                && (Triggers.cover(child) || rules.kept().contains(child));
    }

    private List<StoredRow> follow(Reference reference, Table table, List<StoredRow> all) {
        List<StoredRow> parents = all.stream()
                .filter(parent -> !reference.relations().stream().allMatch(relation -> isWitnessed(parent, relation)))
                .toList();
        if (!parents.isEmpty() && reference.child().access().hidesRows()) {
            unseen.merge(
                    reference.child(),
                    reference.relations().stream().anyMatch(reference::cascades),
                    Boolean::logicalOr);
        }
        List<Rows.Link> links = rows
                .askChildren(
                        reference,
                        table,
                        parents.stream()
                                .map(row -> row.valuesOf(reference.parentColumns()))
                                .toList())
                .get()
                .stream()
                .filter(link -> !reference.detaches(link.child().relation()) && !roots.containsKey(link.child()))
                .filter(link ->
                        !isWitnessed(parents.get(link.parent()), link.child().relation()))
                .toList();
        Map<StoredRow.Place, Change> origins = new HashMap<>();
        links.forEach(link ->
                origins.put(link.child(), originOf(parents.get(link.parent()).place())));
        origins.keySet().removeAll(candidates.keySet());
        List<StoredRow> admitted = new ArrayList<>();
        StoredRow.byTable(rows.at(origins.keySet())).forEach((child, some) -> {
            boolean keyIsNew =
                    child.key().isEmpty() ? child.isLink() : child.key().containsAll(reference.childColumns());
            admitted.addAll(admit(some, keyIsNew, origins));
        });
        for (Rows.Link link : links) {
            Candidate child = candidates.get(link.child());
            if (child != null) {
                StoredRow.Place parent = parents.get(link.parent()).place();
                child.parents.add(parent);
                child.followed.add(reference.childColumns());
                if (reference.cascades(link.child().relation())) {
                    child.wholes.add(parent);
                }
            }
        }
        return admitted;
    }

    /** Makes candidates of those of one table's rows that are new and nobody's, and returns them. */
    private List<StoredRow> admit(List<StoredRow> some, boolean keyIsNew, Map<StoredRow.Place, Change> origins) {
        Map<StoredRow.Place, Obstacle> doubts = ages.doubts(some, keyIsNew, rows);
        List<StoredRow> admitted = new ArrayList<>();
        for (StoredRow row : some) {
            Change origin = requireNonNull(origins.get(row.place()));
            Mark holder = holdings.of(row).map(Change::mark).orElse(null);
            boolean own = holder != null && holder.hasOwnerOf(origin.mark());
            if (holder != null && !(own && holder.source() == Source.REPORTED)) {
                staying.put(
                        row,
                        Obstacle.forNow(
                                row + " was made by " + holder.test() + " of run " + holder.run(),
                                "let each test seed the rows that it refers to"));
            } else if (doubts.containsKey(row.place())) {
                staying.put(row, doubts.get(row.place()));
            } else {
                staying.remove(row);
                candidates.put(row.place(), new Candidate(row, origin));
                admitted.add(row);
            }
        }
        return admitted;
    }

    /** A row that holds an owner's key, and that a trigger deletes with that row, is a part of it though no foreign key says so. */
    private List<StoredRow> admitHolders(List<StoredRow> harmed, Map<Change, StoredRow> own) {
        Map<StoredRow.Place, StoredRow> wholes = new HashMap<>();
        Map<StoredRow.Place, Change> origins = new HashMap<>();
        for (StoredRow row : harmed) {
            own.forEach((change, whole) -> {
                if (holdsKeyOf(row, whole)) {
                    wholes.put(row.place(), whole);
                    origins.put(row.place(), change);
                }
            });
        }
        List<StoredRow> admitted = new ArrayList<>();
        StoredRow.byTable(rows.at(origins.keySet()))
                .values()
                .forEach(some -> admitted.addAll(admit(some, false, origins)));
        for (StoredRow row : admitted) {
            Candidate candidate = requireNonNull(candidates.get(row.place()));
            StoredRow.Place whole = requireNonNull(wholes.get(row.place())).place();
            candidate.parents.add(whole);
            candidate.wholes.add(whole);
        }
        return admitted;
    }

    /** A quantity, the row's own id, or a foreign key to some other table may have the same value by chance. */
    private static boolean holdsKeyOf(StoredRow row, StoredRow whole) {
        for (Column key : RowNames.recognisedBy(whole.table())) {
            String value = whole.values().get(key.name());
            for (Column column : row.table().columns()) {
                boolean refers =
                        RowNames.mayRefer(row.table(), column) && !row.table().isReference(column.name());
                if (value != null
                        && value.equals(row.values().get(column.name()))
                        && (refers || (key.distinctive() && !key.type().startsWith("timestamp")))) {
                    return true;
                }
            }
        }
        return false;
    }

    private void dropUnreachable() {
        Set<StoredRow.Place> reached = new HashSet<>(roots.keySet());
        for (int known = -1; known != reached.size(); ) {
            known = reached.size();
            candidates.forEach((place, candidate) -> {
                if (!Collections.disjoint(reached, candidate.parents)) {
                    reached.add(place);
                }
            });
        }
        candidates.keySet().retainAll(reached);
    }

    private boolean goes(StoredRow.Place place) {
        return roots.containsKey(place) || candidates.containsKey(place);
    }

    private Optional<Obstacle> whyItStays(Candidate candidate, List<Parents.Parent> parents) {
        Table table = candidate.row.table();
        if (table.isLink()
                || table.isAmong(rules.testOwned())
                || candidate.wholes.stream().anyMatch(this::goes)) {
            return Optional.empty();
        }
        for (Parents.Parent parent : parents) {
            StoredRow row = parent.row();
            // A key of a type such as citext may be spelt differently in the child.
            boolean own = row == null
                    ? candidate.followed.contains(parent.childColumns())
                    : goes(row.place())
                            || holdings.of(row)
                                    .filter(change -> countsAsOwn(change, candidate))
                                    .isPresent();
            if (!own && !parent.table().isAmong(rules.lookupTables())) {
                String other = parent.table().wholeName();
                return Optional.of(Obstacle.forNow(
                        candidate.row + " also refers to " + (row == null ? "a row of " + other : row)
                                + ", so it may be somebody else's",
                        "if only tests write such rows, set greenroom.cleanup.test-owned-tables=" + table.wholeName()
                                + "; if the rows of " + other
                                + " are everybody's, set greenroom.database.lookup-tables=" + other));
            }
        }
        return Optional.empty();
    }

    private boolean countsAsOwn(Change change, Candidate candidate) {
        Mark own = candidate.origin.mark();
        Mark other = change.mark();
        return other.source() != Source.REPORTED
                && other.run().equals(own.run())
                && (other.owner() == own.owner()
                        || change.waiting()
                        || rules.isShared().test(other));
    }
}
