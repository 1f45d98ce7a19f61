package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toList;

import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

/** Decides which rows go: the claimed ones and all that is provably new below them, except those that a row that stays refers to. */
public final class RemovalPlan {

    /** A row that outlives its parent, as ON DELETE SET NULL says. */
    record Detached(StoredRow child, StoredRow.Place parent, Reference reference) {}

    private final RowFinder finder;
    private final NewRowCheck newRowCheck;
    private final SeededRows seededByOthers;

    private final Map<StoredRow.Place, StoredRow> toDelete = new LinkedHashMap<>();
    private final Map<StoredRow.Place, LeftoverReason> staying = new LinkedHashMap<>();
    private final Map<StoredRow.Place, List<StoredRow.Place>> parentsNeeded = new HashMap<>();
    private final List<Detached> detached = new ArrayList<>();
    private final Set<StoredRow.Place> roots = new LinkedHashSet<>();
    private final List<LeftoverReason> hidden = new ArrayList<>();
    private final Set<String> unseenTables = new TreeSet<>();
    private boolean forAnApi;

    public RemovalPlan(RowFinder finder, NewRowCheck newRowCheck, SeededRows seededByOthers) {
        this.finder = finder;
        this.newRowCheck = newRowCheck;
        this.seededByOthers = seededByOthers;
    }

    /** An API will delete the claimed rows, and nothing checks what that cascades to. So the plan leaves them to it, and takes no chances. */
    public void leaveRootsToAnApi() {
        forAnApi = true;
    }

    public void add(ClaimedRows claimed) {
        addProven(claimed.proven());
        List<StoredRow> unknown = Stream.concat(claimed.moved().stream(), claimed.matching().stream())
                .toList();
        roots.addAll(StoredRow.placesOf(claimed.withSeededKey()));
        roots.addAll(StoredRow.placesOf(unknown));
        admit(claimed.withSeededKey(), NewRowCheck.Key.SEEDED);
        admit(unknown, NewRowCheck.Key.UNKNOWN);
        if (claimed.hidden() > 0) {
            hidden.add(new LeftoverReason(
                    "it was updated, and row-level security now hides it from this user",
                    "connect as a user with BYPASSRLS, through greenroom.database.url"));
        }
    }

    public void addProven(List<StoredRow> rows) {
        rows.forEach(row -> {
            roots.add(row.place());
            toDelete.put(row.place(), row);
        });
    }

    /** Adds those of one table's rows that may go, and returns them. */
    private List<StoredRow> admit(List<StoredRow> candidates, NewRowCheck.Key key) {
        Map<StoredRow.Place, StoredRow> open = new LinkedHashMap<>();
        // A row that had to stay gets another look if its key now says more.
        candidates.stream()
                .filter(row -> !toDelete.containsKey(row.place())
                        && (key == NewRowCheck.Key.HOLDS_NEW_KEY || !staying.containsKey(row.place())))
                .forEach(row -> open.put(row.place(), row));
        if (open.isEmpty()) {
            return List.of();
        }
        Map<StoredRow.Place, LeftoverReason> reasons = reasonsToKeep(List.copyOf(open.values()), key);
        open.keySet().removeAll(reasons.keySet());
        staying.putAll(reasons);
        open.keySet().forEach(staying::remove);
        toDelete.putAll(open);
        return List.copyOf(open.values());
    }

    /** Why those of one table's rows that are not the test's must stay. */
    Map<StoredRow.Place, LeftoverReason> reasonsToKeep(List<StoredRow> rows, NewRowCheck.Key key) {
        Map<StoredRow.Place, LeftoverReason> reasons =
                new HashMap<>(newRowCheck.doubts(rows.get(0).table(), rows, key, finder));
        rows.forEach(row -> seededByOthers
                .entryOf(row)
                .ifPresent(other -> reasons.put(
                        row.place(),
                        new LeftoverReason(
                                row + " was seeded by " + other.test() + " of run " + other.run(),
                                "let each test seed the rows that it refers to"))));
        return reasons;
    }

    /** Works out what can go, and returns what keeps any of the claimed rows. */
    public List<LeftoverReason> complete() {
        Deque<List<StoredRow>> next = new ArrayDeque<>(List.of(List.copyOf(toDelete.values())));
        while (!next.isEmpty()) {
            next.remove().stream()
                    .collect(groupingBy(row -> row.place().relation(), LinkedHashMap::new, toList()))
                    .forEach((relation, parents) -> finder.referencesTo(relation)
                            .forEach(reference -> next.add(follow(reference, relation, parents))));
        }
        Deque<StoredRow.Place> kept = new ArrayDeque<>(staying.keySet());
        while (!kept.isEmpty()) {
            StoredRow.Place child = kept.remove();
            toDelete.remove(child);
            for (StoredRow.Place parent : parentsNeeded.getOrDefault(child, List.of())) {
                // The doubt about a row must not get lost behind another reason, since it rules out the weaker proof of
                // a later try.
                LeftoverReason reason = requireNonNull(staying.get(child));
                LeftoverReason known = staying.get(parent);
                if (known == null || (reason.isDoubt() && !known.isDoubt())) {
                    staying.put(parent, reason);
                    kept.add(parent);
                }
            }
        }
        detached.removeIf(link -> !toDelete.containsKey(link.parent()));
        if (forAnApi) {
            spareRoots();
        }
        return Stream.concat(hidden.stream(), roots.stream().map(staying::get).filter(Objects::nonNull))
                .distinct()
                .toList();
    }

    private List<StoredRow> follow(Reference reference, long relation, List<StoredRow> parents) {
        Table child = reference.child();

        if (child.access().hidesRows()) {
            unseenTables.add(child.toString());
        }
        if (forAnApi && child.access().hidesRows() && !reference.cascading().isEmpty()) {
            LeftoverReason unseen = new LeftoverReason(
                    "deleting would cascade to " + child + ", which this user cannot read in full",
                    "grant SELECT on it, and BYPASSRLS if it has row-level security");
            parents.forEach(parent -> staying.putIfAbsent(parent.place(), unseen));
        }
        List<StoredRow> children = new ArrayList<>();
        for (RowFinder.Link link : finder.children(reference, relation, parents)) {
            if (reference.keeps(link.child())) {
                detached.add(new Detached(link.child(), link.parent(), reference));
            } else {
                parentsNeeded
                        .computeIfAbsent(link.child().place(), any -> new ArrayList<>(1))
                        .add(link.parent());
                children.add(link.child());
            }
        }
        return admit(
                children,
                child.isIdentifiedBy(reference.childColumns())
                        ? NewRowCheck.Key.HOLDS_NEW_KEY
                        : NewRowCheck.Key.UNKNOWN);
    }

    /** Leaves the claimed rows, the rows that this user may not delete, and whatever those need. */
    private void spareRoots() {
        Deque<StoredRow.Place> spared = new ArrayDeque<>(roots);
        toDelete.values().stream()
                .filter(row -> !row.table().access().deletable())
                .forEach(row -> spared.add(row.place()));
        while (!spared.isEmpty()) {
            StoredRow.Place row = spared.remove();
            if (toDelete.remove(row) != null) {
                spared.addAll(parentsNeeded.getOrDefault(row, List.of()));
            }
        }
    }

    /** The tables that may have children which this user cannot see. */
    public Set<String> unseenTables() {
        return unseenTables;
    }

    public Collection<StoredRow> rows() {
        return toDelete.values();
    }

    /** How many rows of each table are to go. */
    public Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        StoredRow.byTable(rows())
                .forEach(rows -> counts.merge(rows.get(0).table().toString(), rows.size(), Integer::sum));
        return counts;
    }

    boolean deletes(StoredRow.Place place) {
        return toDelete.containsKey(place);
    }

    /** The rows that stay although their parent goes. */
    List<Detached> detached() {
        return detached.stream().filter(link -> !deletes(link.child().place())).toList();
    }

    /** The detached rows whose reference was not null before the test, and which no journal entry will delete. */
    public List<Remark> remarks(SeededRows seededByAnyone) {
        return detached().stream()
                .filter(link -> seededByAnyone.entryOf(link.child()).isEmpty() && !isRestored(link))
                .collect(groupingBy(Detached::reference, LinkedHashMap::new, mapping(Detached::child, toList())))
                .entrySet()
                .stream()
                .map(rows -> Remark.detached(rows.getValue(), rows.getKey()))
                .toList();
    }

    private boolean isRestored(Detached link) {
        Table table = link.child().table();
        return newRowCheck
                .valuesBefore(link.child())
                .filter(values -> link.reference().childColumns().stream()
                        .allMatch(column -> !table.column(column).hasDefault()
                                && values.get(table.columns().indexOf(table.column(column))) == null))
                .isPresent();
    }

    /** The rows in batches, each before the batches that it refers to. A batch is of one table, except the last if rows form a cycle. */
    List<List<StoredRow>> childrenFirst() {
        Map<StoredRow.Place, List<StoredRow.Place>> parents = new HashMap<>();
        Map<StoredRow.Place, Integer> waitingFor = new HashMap<>();
        BiConsumer<StoredRow.Place, StoredRow.Place> link = (child, parent) -> {
            if (deletes(child) && deletes(parent) && !child.equals(parent)) {
                parents.computeIfAbsent(child, any -> new ArrayList<>(1)).add(parent);
                waitingFor.merge(parent, 1, Integer::sum);
            }
        };
        parentsNeeded.forEach((child, needed) -> needed.forEach(parent -> link.accept(child, parent)));
        detached.forEach(each -> link.accept(each.child().place(), each.parent()));

        Map<StoredRow.Place, Integer> levels = new HashMap<>();
        SortedMap<Integer, List<StoredRow>> byLevel = new TreeMap<>();
        Deque<StoredRow> ready = rows().stream()
                .filter(row -> !waitingFor.containsKey(row.place()))
                .collect(toCollection(ArrayDeque::new));
        while (!ready.isEmpty()) {
            StoredRow row = ready.remove();
            int level = levels.getOrDefault(row.place(), 0);
            byLevel.computeIfAbsent(level, any -> new ArrayList<>()).add(row);
            for (StoredRow.Place place : parents.getOrDefault(row.place(), List.of())) {
                StoredRow parent = requireNonNull(toDelete.get(place));
                // One statement can delete a whole chain within a table.
                levels.merge(place, parent.table().oid() == row.table().oid() ? level : level + 1, Math::max);
                if (waitingFor.merge(place, -1, Integer::sum) == 0) {
                    ready.add(parent);
                }
            }
        }
        List<StoredRow> inCycles = rows().stream()
                .filter(row -> waitingFor.getOrDefault(row.place(), 0) > 0)
                .toList();
        return Stream.concat(
                        byLevel.values().stream().flatMap(level -> StoredRow.byTable(level).stream()),
                        Stream.of(inCycles).filter(rows -> !rows.isEmpty()))
                .toList();
    }
}
