package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Reference;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.rows.ValueList;
import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Finds, before anything is written, the rows whose going or coming would leave a child without its parent, or cascade to it. */
final class ForeignKeyCheck {

    private final Rows rows;
    private final boolean recorded;
    private final Function<StoredRow, Optional<Obstacle>> explanations;
    private final Map<Change, Obstacle> broken = new LinkedHashMap<>();
    private final List<Undone.Detached> detached = new ArrayList<>();
    private final Map<StoredRow.Place, List<RewoundRow>> parentsOfRewritten = new HashMap<>();
    private Set<StoredRow.Place> rewritten = Set.of();
    private Map<Table, List<RewoundRow>> byTable = Map.of();

    /**
     * If the changes are {@code recorded}, so are all of the owner's children, and any other child keeps its parent. If not, a child
     * may be the owner's though its partition lacks the foreign key, and one that the schema lets outlive its parent does.
     */
    ForeignKeyCheck(Rows rows, boolean recorded, Function<StoredRow, Optional<Obstacle>> explanations) {
        this.rows = rows;
        this.recorded = recorded;
        this.explanations = explanations;
    }

    Map<Change, Obstacle> brokenBy(List<RewoundRow> rewound) {
        byTable = rewound.stream().collect(groupingBy(RewoundRow::table, LinkedHashMap::new, toList()));
        rewritten = rewound.stream()
                .filter(row -> row.from() != null)
                .map(row -> row.stored().place())
                .collect(toSet());
        List<Runnable> answers = new ArrayList<>();
        byTable.forEach((table, ofTable) -> {
            Reference.to(table, rows.schema())
                    .forEach(reference -> answers.add(checkChildren(table, ofTable, reference)));
            table.parents().forEach(key -> checkParents(table, ofTable, key));
        });
        answers.forEach(Runnable::run);
        if (!broken.isEmpty()) {
            followChains(rewound);
        }
        return broken;
    }

    /** A row that stays keeps its parents, and they keep theirs. A further check would find just one more link of such a chain. */
    private void followChains(List<RewoundRow> rewound) {
        Map<Long, List<RewoundRow>> byTransaction = rewound.stream()
                .filter(RewoundRow::goes)
                .collect(groupingBy(row -> row.oldest().transaction()));
        Deque<Change> next = new ArrayDeque<>(broken.keySet());
        while (!next.isEmpty()) {
            Change held = next.remove();
            for (RewoundRow row : requireNonNullElse(byTransaction.remove(held.transaction()), List.<RewoundRow>of())) {
                boolean staysAsItIs = row.undone().stream()
                        .allMatch(change -> change.transaction() == held.transaction() || broken.containsKey(change));
                for (RewoundRow parent : staysAsItIs ? parentsOf(row) : List.<RewoundRow>of()) {
                    if (!broken.containsKey(parent.oldest())) {
                        refuse(parent, requireNonNull(broken.get(held)));
                        next.addAll(parent.undone());
                    }
                }
            }
        }
    }

    private List<RewoundRow> parentsOf(RewoundRow row) {
        return parentsOfRewritten.getOrDefault(row.stored().place(), List.of());
    }

    List<Undone.Detached> detached() {
        return detached;
    }

    /** The values that the rewound rows of some relations will have in some columns. */
    private Set<List<@Nullable String>> afterwards(Predicate<Table> among, List<String> columns) {
        Set<List<@Nullable String>> values = new HashSet<>();
        byTable.forEach((table, ofTable) -> {
            for (RewoundRow row : among.test(table) ? ofTable : List.<RewoundRow>of()) {
                Map<String, @Nullable String> to = row.to();
                if (to != null) {
                    values.add(RowText.valuesOf(columns, to));
                }
            }
        });
        return values;
    }

    /** Queues its query, and returns what reads the answer. */
    private Runnable checkChildren(Table table, List<RewoundRow> ofTable, Reference reference) {
        List<String> columns = reference.parentColumns();
        Set<List<@Nullable String>> staying = afterwards(other -> other.root() == table.root(), columns);
        Set<List<@Nullable String>> needed =
                afterwards(other -> reference.declared().containsKey(other.oid()), reference.childColumns());
        List<RewoundRow> going = new ArrayList<>();
        List<List<@Nullable String>> keys = new ArrayList<>();
        for (RewoundRow row : ofTable) {
            List<@Nullable String> key =
                    row.from() != null && row.differsIn(columns) ? row.stored().valuesOf(columns) : null;
            if (key == null || key.contains(null) || staying.contains(key)) {
                continue;
            }
            going.add(row);
            keys.add(key);
            if (needed.contains(key)) {
                refuse(
                        row,
                        Obstacle.stillReferenced(
                                row.stored(), "a row of " + reference.child().wholeName()));
            } else if (recorded && reference.child().access().hidesRows() && mayHarmHiddenRows(reference)) {
                refuse(row, Obstacle.unreadable(row.stored() + " may be referenced by a row of", reference.child()));
            }
        }
        Supplier<List<Rows.Link>> links = rows.askChildren(reference, table, keys);
        return () -> judge(links.get(), table, going, reference);
    }

    private void judge(List<Rows.Link> links, Table table, List<RewoundRow> going, Reference reference) {
        Set<StoredRow.Place> outliving = new HashSet<>();
        Map<RewoundRow, StoredRow.Place> examples = new LinkedHashMap<>();
        for (Rows.Link link : links) {
            long relation = link.child().relation();
            if (recorded && !reference.declared().containsKey(relation)) {
                continue;
            }
            RewoundRow parent = going.get(link.parent());
            boolean outlives = !recorded && reference.detaches(relation);
            if (rewritten.contains(link.child())) {
                parentsOfRewritten
                        .computeIfAbsent(link.child(), any -> new ArrayList<>(1))
                        .addAll(outlives ? List.of() : List.of(parent));
            } else if (outlives) {
                outliving.add(link.child());
            } else {
                examples.putIfAbsent(parent, link.child());
            }
        }
        rows.at(outliving).forEach(child -> detached.add(new Undone.Detached(child, reference, table)));
        Map<StoredRow.Place, StoredRow> children =
                rows.at(examples.values()).stream().collect(toMap(StoredRow::place, child -> child));
        examples.forEach((row, place) -> {
            StoredRow child = children.get(place);
            Object name = child == null ? "a row of " + reference.child().wholeName() : child;
            refuse(
                    row,
                    Optional.ofNullable(child)
                            .flatMap(explanations)
                            .orElseGet(() -> Obstacle.stillReferenced(row.stored(), name)));
        });
    }

    /** PostgreSQL itself refuses for a child that this user cannot see, unless the foreign key says otherwise. */
    private static boolean mayHarmHiddenRows(Reference reference) {
        return !reference.declared().values().stream().allMatch(ForeignKey.OnDelete.REFUSE::equals);
    }

    private void refuse(RewoundRow row, Obstacle obstacle) {
        row.undone().forEach(change -> broken.putIfAbsent(change, obstacle));
    }

    private void checkParents(Table table, List<RewoundRow> ofTable, ForeignKey key) {
        List<RewoundRow> coming = ofTable.stream()
                .filter(row -> row.to() != null && row.differsIn(key.childColumns()))
                .toList();
        if (coming.isEmpty() || !key.validated() || !(key.child() == table.oid() || isPartOf(table, key.child()))) {
            return;
        }
        Table parent = rows.schema().table(key.parent());
        Set<List<@Nullable String>> present =
                afterwards(other -> other.equals(parent) || isPartOf(other, parent.oid()), key.parentColumns());
        List<RewoundRow> suspects = new ArrayList<>();
        List<List<@Nullable String>> keys = new ArrayList<>();
        for (RewoundRow row : coming) {
            List<@Nullable String> values = RowText.valuesOf(key.childColumns(), requireNonNull(row.to()));
            if (!values.contains(null) && !present.contains(values)) {
                suspects.add(row);
                keys.add(values);
            }
        }
        if (suspects.isEmpty() || !parent.access().allows("SELECT")) {
            return;
        }
        // The lock keeps a parent until the commit, as the foreign key's own check would.
        ValueList list = ValueList.of(parent, key.parentColumns(), keys);
        String sql = "SELECT n FROM " + list.source() + " WHERE NOT EXISTS (SELECT FROM " + Rows.source(parent)
                + " WHERE " + list.equalTo("t.", key.parentColumns(), " AND ")
                + (parent.access().allows("UPDATE") ? " FOR KEY SHARE)" : ")");
        for (RewoundRow row : rows.session()
                .query(
                        found -> suspects.get(found.getInt(1) - 1),
                        sql,
                        list.parameters().toArray())) {
            refuseOrphan(row, key, parent);
        }
    }

    /** If the owner has made and deleted the parent, that delete is undone for the child's sake, and the insert stays. */
    private void refuseOrphan(RewoundRow row, ForeignKey key, Table parent) {
        Map<String, @Nullable String> child = requireNonNull(row.to());
        String name = RowNames.describe(row.table(), child);
        byTable.entrySet().stream()
                .filter(rewound -> rewound.getKey().root() == parent.root())
                .flatMap(rewound -> rewound.getValue().stream().map(RewoundRow::oldest))
                .filter(first ->
                        first.isInsert() && first.transaction() != row.oldest().transaction())
                .filter(insert -> RowText.valuesOf(key.parentColumns(), insert.row())
                        .equals(RowText.valuesOf(key.childColumns(), child)))
                .findFirst()
                .ifPresentOrElse(
                        insert -> broken.putIfAbsent(
                                insert, Obstacle.stillReferenced(RowNames.describe(parent, insert.row()), name)),
                        () -> refuse(
                                row,
                                Obstacle.blocked(name + " cannot be restored, because its row of " + parent.wholeName()
                                        + " is gone")));
    }

    private boolean isPartOf(Table table, long other) {
        return table.isPartition() && rows.schema().table(other).leaves().contains(table.oid());
    }
}
