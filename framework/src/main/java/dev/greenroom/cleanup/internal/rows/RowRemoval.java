package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.ForeignKey;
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
import java.util.StringJoiner;
import java.util.function.Function;
import java.util.stream.Collectors;

/**
 * Removes rows and all that is provably new below them, in one REPEATABLE READ transaction. At that level PostgreSQL
 * refuses to cascade to a row that the transaction has not seen, so what is deleted is exactly what was checked.
 */
public final class RowRemoval {

    private final SqlSession session;
    private final RowFinder finder;
    private final NewRowCheck newRowCheck;
    private final Function<String, List<JournalEntry>> seededByOthers;
    private final Map<String, Map<StoredRow.Place, JournalEntry>> others = new HashMap<>();

    /** Parents before their children. */
    private final Map<StoredRow.Place, StoredRow> toDelete = new LinkedHashMap<>();

    private final Map<StoredRow.Place, LeftoverReason> staying = new LinkedHashMap<>();
    private final Map<StoredRow.Place, List<StoredRow.Place>> needs = new HashMap<>();
    private final Set<StoredRow.Place> roots = new LinkedHashSet<>();

    private RowRemoval(
            SqlSession session, NewRowCheck newRowCheck, Function<String, List<JournalEntry>> seededByOthers) {

        this.session = session;
        this.finder = new RowFinder(session);
        this.newRowCheck = newRowCheck;
        this.seededByOthers = seededByOthers;
    }

    public static RowRemoval begin(
            SqlSession session, NewRowCheck newRowCheck, Function<String, List<JournalEntry>> seededByOthers) {
        session.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        return new RowRemoval(session, newRowCheck, seededByOthers);
    }

    public RowFinder finder() {
        return finder;
    }

    public void add(RowClaim claim) {
        List<StoredRow> rows = finder.claimed(claim);
        rows.forEach(row -> roots.add(row.place()));
        // A row that nobody has touched since Greenroom inserted it needs no other proof.
        Map<Boolean, List<StoredRow>> untouched = rows.stream()
                .collect(Collectors.partitioningBy(
                        row -> claim.transaction() != 0 && row.writer() == (claim.transaction() & 0xFFFF_FFFFL)));
        addProven(requireNonNull(untouched.get(true)));
        admit(requireNonNull(untouched.get(false)), rows.stream().allMatch(row -> claim.vouchesFor(row.table())));
    }

    public void addProven(List<StoredRow> rows) {
        rows.forEach(row -> {
            roots.add(row.place());
            toDelete.put(row.place(), row);
        });
    }

    /** Dooms those of one table's rows that may go, and gives them. */
    private List<StoredRow> admit(List<StoredRow> candidates, boolean seeded) {
        Map<StoredRow.Place, StoredRow> unseen = new LinkedHashMap<>();
        candidates.stream()
                .filter(row -> !toDelete.containsKey(row.place()) && !staying.containsKey(row.place()))
                .forEach(row -> unseen.put(row.place(), row));
        if (unseen.isEmpty()) {
            return List.of();
        }
        Table table = candidates.get(0).table();
        staying.putAll(newRowCheck.doubts(table, List.copyOf(unseen.values()), seeded, finder));
        Map<StoredRow.Place, JournalEntry> theirs = seededByOthers(table);
        for (StoredRow row : unseen.values()) {
            JournalEntry other = theirs.get(row.place());
            if (other != null) {
                staying.put(
                        row.place(),
                        new LeftoverReason(
                                row + " was seeded by " + other.test() + " of run " + other.run(),
                                "let each test seed the rows that it refers to"));
            } else if (!staying.containsKey(row.place())) {
                toDelete.put(row.place(), row);
            }
        }
        return unseen.values().stream()
                .filter(row -> toDelete.containsKey(row.place()))
                .toList();
    }

    public Map<StoredRow.Place, JournalEntry> seededByOthers(Table table) {
        return others.computeIfAbsent(table.family(), family -> {
            Map<StoredRow.Place, JournalEntry> places = new HashMap<>();
            for (JournalEntry entry : seededByOthers.apply(family)) {
                RowClaim claim = requireNonNull(entry.rows());
                finder.claimed(claim).stream()
                        .filter(row -> claim.vouchesFor(row.table()))
                        .forEach(row -> places.put(row.place(), entry));
            }
            return places;
        });
    }

    /** Works out what can go, and gives what keeps any of the claimed rows. */
    public List<LeftoverReason> plan() {
        Deque<List<StoredRow>> next =
                new ArrayDeque<>(byTable(toDelete.values()).values());
        while (!next.isEmpty()) {
            List<StoredRow> parents = next.remove();
            Set<StoredRow.Place> places = parents.stream().map(StoredRow::place).collect(toSet());
            for (ForeignKey key : finder.schema().referringTo(parents.get(0).table())) {
                List<StoredRow> children = follow(key, places);
                if (!children.isEmpty()) {
                    next.add(children);
                }
            }
        }
        Deque<StoredRow.Place> kept = new ArrayDeque<>(staying.keySet());
        while (!kept.isEmpty()) {
            StoredRow.Place child = kept.remove();
            toDelete.remove(child);
            for (StoredRow.Place parent : needs.getOrDefault(child, List.of())) {
                if (staying.putIfAbsent(parent, requireNonNull(staying.get(child))) == null) {
                    kept.add(parent);
                }
            }
        }
        return roots.stream()
                .map(staying::get)
                .filter(Objects::nonNull)
                .distinct()
                .toList();
    }

    private List<StoredRow> follow(ForeignKey key, Set<StoredRow.Place> parents) {
        if (key.cascades() && (!key.readable() || key.filtered())) {
            Table child = finder.schema().table(key.child());
            LeftoverReason unseen = new LeftoverReason(
                    "deleting would cascade to " + child + ", which this user cannot read in full",
                    "grant SELECT on it, and BYPASSRLS if it has row-level security");
            parents.forEach(parent -> staying.putIfAbsent(parent, unseen));
        }
        // A key that does not cascade stops the delete by itself if it has rows that cannot be seen.
        List<RowFinder.Link> links = key.readable() ? finder.children(key, parents) : List.of();
        if (!key.letsGo()) {
            links.forEach(link -> needs.computeIfAbsent(link.child().place(), any -> new ArrayList<>(1))
                    .add(link.parent()));
        }
        return admit(links.stream().map(RowFinder.Link::child).toList(), false);
    }

    /** Leaves the claimed rows, and whatever they need, to someone else. */
    public void spareRoots() {
        Deque<StoredRow.Place> spared = new ArrayDeque<>(roots);
        while (!spared.isEmpty()) {
            StoredRow.Place row = spared.remove();
            if (toDelete.remove(row) != null) {
                spared.addAll(needs.getOrDefault(row, List.of()));
            }
        }
    }

    /** How many rows of each table are to go. */
    public Map<String, Integer> counts() {
        Map<String, Integer> counts = new LinkedHashMap<>();
        byTable(toDelete.values())
                .forEach((oid, rows) -> counts.put(rows.get(0).table().toString(), rows.size()));
        return counts;
    }

    /** One statement for all tables: foreign keys are checked at its end, so cycles and RESTRICT need no order. */
    public void delete() {
        Map<Long, List<StoredRow>> relations = toDelete.values().stream()
                .collect(groupingBy(row -> row.place().relation(), LinkedHashMap::new, toList()));
        if (relations.isEmpty()) {
            return;
        }
        StringJoiner deletes = new StringJoiner(", ", "WITH ", "");
        StringJoiner total = new StringJoiner(" + ", " SELECT ", "");
        List<Object> parameters = new ArrayList<>();
        relations.forEach((relation, rows) -> {
            deletes.add(
                    "d" + relation + " AS (DELETE FROM " + rows.get(0).table().only()
                            + " WHERE tableoid = ?::oid AND ctid = ANY (?::text[]::tid[]) RETURNING 1)");
            total.add("(SELECT count(*) FROM d" + relation + ")");
            parameters.addAll(List.of(
                    relation, rows.stream().map(row -> row.place().tid()).toList()));
        });
        long deleted = session.one(Long.class, deletes.toString() + total, parameters.toArray());
        if (deleted != toDelete.size()) {
            throw new IllegalStateException("a trigger or a policy let only " + deleted + " of " + toDelete.size()
                    + " rows be deleted from " + counts().keySet());
        }
    }

    private static Map<Long, List<StoredRow>> byTable(Collection<StoredRow> rows) {
        return rows.stream().collect(groupingBy(row -> row.table().oid(), LinkedHashMap::new, toList()));
    }
}
