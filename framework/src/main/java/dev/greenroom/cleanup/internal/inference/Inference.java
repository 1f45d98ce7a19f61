package dev.greenroom.cleanup.internal.inference;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.Ledger;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.cleanup.internal.undo.LargeObjects;
import dev.greenroom.cleanup.internal.undo.Stuck;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The witness for rows that no trigger has recorded. It only adds to the ledger, in one transaction, and deletes nothing. */
public final class Inference {

    private final Rows rows;
    private final Ledger ledger;
    private final Entries entries;
    private final InferenceRules rules;
    private final Map<StoredRow, Obstacle> staying = new LinkedHashMap<>();
    private final Map<Table, Boolean> unseen = new LinkedHashMap<>();
    private final List<Stuck> doubtful = new ArrayList<>();
    private final List<Change> deletions = new ArrayList<>();
    private boolean changedEntries;

    public Inference(Rows rows, Ledger ledger, Entries entries, InferenceRules rules) {
        this.rows = rows;
        this.ledger = ledger;
        this.entries = entries;
        this.rules = rules;
    }

    public boolean hasChangedEntries() {
        return changedEntries;
    }

    /** Why each of the rows that were looked at, and not taken, has to stay. */
    public Map<StoredRow, Obstacle> staying() {
        return staying;
    }

    /** The tables that may have children which this user cannot see, and whether a delete would cascade to them. */
    public Map<Table, Boolean> unseen() {
        return unseen;
    }

    /** The changes that were given up, because their rows cannot be told from others any more. */
    public List<Stuck> doubtful() {
        return doubtful;
    }

    /** What puts back the rows that were taken without proof. The caller has the ledger keep these before the commit. */
    public List<Change> deletions() {
        return deletions;
    }

    /** Brings the entries of some inserts up to date, and adds the rows that go with them. */
    public void follow(List<Change> inserts, List<StoredRow> harmed, Ages ages) {
        Holdings holdings = new Holdings(ledger, inserts, rows);
        Map<Change, StoredRow> own = new LinkedHashMap<>();
        Map<Long, List<Change>> byRelation =
                inserts.stream().collect(groupingBy(Change::relation, TreeMap::new, toList()));
        byRelation.forEach((relation, some) -> rows.schema()
                .find(relation)
                .filter(table -> table.access().allows("SELECT"))
                .ifPresent(table -> {
                    findRecorded(table, some.stream().filter(Change::isRecorded).toList(), own);
                    relocate(
                            table,
                            some.stream().filter(change -> !change.isRecorded()).toList(),
                            ages,
                            holdings,
                            own);
                }));
        Descendants descendants = new Descendants(rows, ages, holdings, rules);
        Map<StoredRow, Change> going = descendants.of(own, harmed);
        staying.putAll(descendants.staying());
        unseen.putAll(descendants.unseen());
        List<Change> inferred = new ArrayList<>();
        Map<StoredRow, Mark> marks = new LinkedHashMap<>();
        going.forEach((row, origin) -> {
            // What one transaction has written goes together.
            Change change = Change.witnessed(origin.mark().from(Source.INFERENCE), row.writer(), row);
            inferred.add(origin.waiting() ? change.asWaiting() : change);
            marks.put(row, change.mark());
        });
        add(inferred);
        keep(marks, holdings);
    }

    private void findRecorded(Table table, List<Change> inserts, Map<Change, StoredRow> own) {
        if (inserts.isEmpty()
                || table.children().stream()
                        .allMatch(key -> Triggers.cover(rows.schema().table(key.child())))) {
            return;
        }
        Map<List<@Nullable String>, StoredRow> present = new HashMap<>();
        rows.like(table, inserts.stream().map(Change::row).toList())
                .forEach(row -> present.put(RowNames.identityOf(table, row.values()), row));
        for (Change change : inserts) {
            StoredRow row = present.get(RowNames.identityOf(table, change.row()));
            if (row != null && change.storage() == table.storage()) {
                own.put(change, row);
            }
        }
    }

    private void relocate(Table table, List<Change> inserts, Ages ages, Holdings holdings, Map<Change, StoredRow> own) {
        Relocation relocation = new Relocation(table, rows, ages, holdings);
        relocation.run(inserts);
        List<Change> outdated = new ArrayList<>(relocation.gone());
        relocation.doubtful().forEach(stuck -> outdated.add(stuck.change()));
        doubtful.addAll(relocation.doubtful());
        List<Change> renewed = new ArrayList<>();
        relocation.found().forEach((change, row) -> {
            own.put(change, row);
            if (!change.isOf(row)) {
                outdated.add(change);
                Change current = Change.witnessed(change.mark(), change.transaction(), row);
                renewed.add((change.waiting() ? current.asWaiting() : current).withId(change.id()));
            }
        });
        entries.replace(outdated, renewed, rows.session());
        changedEntries |= !outdated.isEmpty();
    }

    /** Adds those of some rows that are new and nobody's yet, because the user has said that they are the owner's. */
    public void claim(List<StoredRow> found, Mark mark, Ages ages, boolean restorable) {
        Holdings holdings = new Holdings(ledger, List.of(), rows);
        Map<StoredRow, Mark> claimed = new LinkedHashMap<>();
        StoredRow.byTable(found).values().forEach(some -> {
            Map<StoredRow.Place, Obstacle> doubts = ages.doubts(some, false, rows);
            for (StoredRow row : some) {
                if (holdings.of(row)
                        .filter(change -> change.source() != Source.REPORTED
                                || !change.mark().hasOwnerOf(mark))
                        .isPresent()) {
                    continue;
                }
                if (doubts.containsKey(row.place())) {
                    staying.put(row, doubts.get(row.place()));
                } else {
                    claimed.put(row, mark);
                }
            }
        });
        add(claimed.keySet().stream()
                .map(row -> Change.witnessed(mark, row.writer(), row))
                .toList());
        if (restorable) {
            keep(claimed, holdings);
        }
    }

    private void add(List<Change> changes) {
        entries.add(changes, rows.session());
        changedEntries |= !changes.isEmpty();
    }

    /** A row can be put back only with the test's rows that it refers to. */
    private void keep(Map<StoredRow, Mark> taken, Holdings holdings) {
        if (taken.isEmpty()) {
            return;
        }
        long removal = rows.session().one(Long.class, "SELECT txid_current()");
        Set<StoredRow.Place> kept = new HashSet<>(StoredRow.placesOf(taken.keySet()));
        for (Map<StoredRow, Mark> level = taken; !level.isEmpty(); ) {
            level.forEach((row, mark) ->
                    deletions.add(Change.deletion(mark, removal, LargeObjects.with(row, rows.session()))));
            Map<StoredRow, Mark> next = new LinkedHashMap<>();
            for (List<Parents.Parent> parents : Parents.of(level.keySet(), rows).values()) {
                for (Parents.Parent parent : parents) {
                    StoredRow row = parent.row();
                    if (row != null && kept.add(row.place())) {
                        holdings.of(row)
                                .ifPresent(change -> next.put(row, change.mark().from(Source.SEEDER)));
                    }
                }
            }
            level = next;
        }
    }
}
