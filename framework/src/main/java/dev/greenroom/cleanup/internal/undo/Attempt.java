package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Undoes as many transactions of one page as can be undone. It works the earlier rows out in memory, and holds each transaction back
 * that meets an obstacle, until the rest can be written.
 */
final class Attempt {

    /** The transaction of this change cannot be written. */
    private static final class Culprit extends RuntimeException {
        final transient Change change;
        final Refusal refusal;

        Culprit(Change change, Refusal refusal) {
            super(null, null, false, false);
            this.change = change;
            this.refusal = refusal;
        }
    }

    private final Rows rows;
    private final SqlSession session;
    private final Entries entries;
    private final UndoRules rules;
    private final boolean recorded;
    private final RowLocks locks;
    private final Supplier<Boolean> mayActAsReplica;
    private final List<Change> changes = new ArrayList<>();
    private final Map<Long, Obstacle> held = new HashMap<>();
    private final Map<Long, List<StoredRow>> harmed = new HashMap<>();
    private final Set<String> grownTables = new TreeSet<>();
    private final List<Stuck> stuck = new ArrayList<>();
    private List<Change> later = List.of();
    private Undone undone = new Undone(List.of(), List.of(), Set.of(), List.of());

    /** Changes that a trigger has {@code recorded} include what the application's triggers did, so those must not fire again. */
    Attempt(Rows rows, Entries entries, UndoRules rules, boolean recorded, Supplier<Boolean> mayActAsReplica) {
        this.rows = rows;
        this.session = rows.session();
        this.entries = entries;
        this.rules = rules;
        this.recorded = recorded;
        this.locks = new RowLocks(rows, recorded);
        this.mayActAsReplica = mayActAsReplica;
    }

    /** {@code newer} is what earlier pages have left. Unless it is {@code patient}, it leaves the rows that others have locked. */
    void run(List<Change> page, List<Stuck> newer, boolean patient) {
        for (Stuck stuck : newer) {
            if (stuck.change().isRecorded() == recorded) {
                held.put(stuck.change().transaction(), stuck.obstacle());
            }
        }
        List<Change> done = new ArrayList<>();
        for (Change change : page) {
            (isPassedOver(change) ? done : changes).add(change);
        }
        changes.forEach(this::holdIfImpossible);
        if (!patient) {
            byTable(changes)
                    .forEach((table, ofTable) ->
                            locks.passByLocked(table, ofTable).forEach(this::hold));
        }
        Map<Table, Supplier<List<StoredRow>>> stored = lock(changes);
        if (recorded && !changes.isEmpty() && adoptAndFindLater(page)) {
            stored = lock(changes);
        }
        while (!tryToWrite(stored)) {
            grownTables.clear();
        }
        changes.stream()
                .filter(change -> !held.containsKey(change.transaction()))
                .forEach(done::add);
        entries.forget(done, session);
    }

    /** The ids of the changes whose rows others have locked. */
    Set<Long> lockedChanges() {
        return locks.passedBy();
    }

    Undone undone() {
        return undone;
    }

    /** A bystander's change is no leftover of the test's. */
    List<Stuck> stuck() {
        return stuck;
    }

    private @Nullable Table tableOf(Change change) {
        return change.relation() == 0
                ? null
                : rows.schema().find(change.relation()).orElse(null);
    }

    /** The changes to dropped and kept tables are just forgotten. */
    private boolean isPassedOver(Change change) {
        Table table = tableOf(change);
        return change.relation() != 0 && (table == null || rules.keeps(change, table));
    }

    private void holdIfImpossible(Change change) {
        Table table = tableOf(change);
        if (table == null) {
            hold(
                    change,
                    Obstacle.forGood(
                            change.operation() + " changed the schema, which cannot be undone",
                            "drop what the test creates, in the test or with cleanup.defer"));
        } else if (!change.isOfARow()) {
            hold(
                    change,
                    Obstacle.forGood(
                            table.wholeName() + " was truncated, which cannot be undone",
                            "restore its rows by hand, and use DELETE instead"));
        } else if (!table.access().allows("SELECT")) {
            hold(change, Obstacle.unreadable("it is in", table));
        }
    }

    private boolean hold(Change change, Obstacle obstacle) {
        return held.putIfAbsent(change.transaction(), obstacle) == null;
    }

    /** In the order of their oids, so that two undos lock them in the same order. */
    private Map<Table, List<Change>> byTable(List<Change> some) {
        Map<Table, List<Change>> byTable = new TreeMap<>(Comparator.comparingLong(Table::oid));
        for (Change change : some) {
            Table table = tableOf(change);
            if (table != null && change.isOfARow() && table.access().allows("SELECT")) {
                byTable.computeIfAbsent(table, any -> new ArrayList<>()).add(change);
            }
        }
        byTable.values()
                .forEach(ofTable ->
                        ofTable.sort(Comparator.comparingLong(Change::id).reversed()));
        return byTable;
    }

    /** The queries go out with the next statement. */
    private Map<Table, Supplier<List<StoredRow>>> lock(List<Change> some) {
        Map<Table, Supplier<List<StoredRow>>> stored = new HashMap<>();
        byTable(some).forEach((table, ofTable) -> stored.put(table, locks.lock(table, ofTable)));
        return stored;
    }

    /** After the rows are locked, so that whoever has changed them has committed. Returns whether any change was adopted. */
    private boolean adoptAndFindLater(List<Change> page) {
        List<Change> newer = entries.newerThan(
                changes.stream().mapToLong(Change::id).min().orElseThrow(),
                changes.stream().map(Change::relation).collect(toSet()),
                page,
                session);
        List<Change> adopted = Adoption.of(
                changes,
                newer.stream()
                        .filter(change -> Source.BYSTANDERS.contains(change.source()) && !isPassedOver(change))
                        .toList(),
                rows.schema());
        Set<Long> ids = adopted.stream().map(Change::id).collect(toSet());
        later = newer.stream()
                .filter(change -> change.isRecorded() && change.isOfARow() && !ids.contains(change.id()))
                .toList();
        changes.addAll(adopted);
        adopted.forEach(this::holdIfImpossible);
        return !adopted.isEmpty();
    }

    /** Returns false if it had to hold a further transaction back, and so wrote nothing. */
    private boolean tryToWrite(Map<Table, Supplier<List<StoredRow>>> stored) {
        int heldBefore = held.size();
        List<RewoundRow> rewound = rewind(changes, stored, this::hold);
        ForeignKeyCheck foreignKeys = new ForeignKeyCheck(rows, recorded, explanations());
        if (held.size() == heldBefore) {
            rewound.forEach(this::holdIfForbidden);
        }
        if (held.size() == heldBefore) {
            foreignKeys.brokenBy(rewound).forEach(this::hold);
        }
        if (held.size() > heldBefore) {
            return false;
        }
        session.queue("SAVEPOINT attempt");
        try {
            write(inOrderOfCommit(), rewound, foreignKeys.detached());
        } catch (Culprit culprit) {
            session.execute("ROLLBACK TO SAVEPOINT attempt");
            hold(culprit.change, culprit.refusal.obstacle());
            harmed.put(culprit.change.transaction(), culprit.refusal.harmed());
            return false;
        }
        undone = new Undone(rewound, foreignKeys.detached(), grownTables, LargeObjects.follow(rewound, session));
        for (Change change : changes) {
            Obstacle obstacle = held.get(change.transaction());
            if (obstacle != null && !Source.BYSTANDERS.contains(change.source())) {
                stuck.add(new Stuck(
                        change, tableOf(change), obstacle, harmed.getOrDefault(change.transaction(), List.of())));
            }
        }
        return true;
    }

    private List<RewoundRow> rewind(
            List<Change> some, Map<Table, Supplier<List<StoredRow>>> stored, BiConsumer<Change, Obstacle> onObstacle) {
        List<RewoundRow> rewound = new ArrayList<>();
        Map<Long, Obstacle> known = Map.copyOf(held);
        byTable(some).forEach((table, ofTable) -> {
            List<Change> others = later.stream()
                    .filter(change -> change.relation() == table.oid())
                    .toList();
            Rewind rewind = new Rewind(table, rules, known);
            rewind.run(requireNonNull(stored.get(table)).get(), ChangeOrder.corrected(table, ofTable), others);
            rewind.obstacles().forEach(onObstacle);
            ChangedKeys.find(table, rewind.missing(), ofTable, others, rows).forEach(onObstacle);
            rewound.addAll(rewind.rows());
        });
        return rewound;
    }

    /** A row that has to stay for its own reason keeps its parents for the same one. */
    private Function<StoredRow, Optional<Obstacle>> explanations() {
        Map<List<Object>, Obstacle> ofHeldRows = new HashMap<>();
        for (Change change : held.isEmpty() ? List.<Change>of() : changes) {
            Obstacle obstacle = held.get(change.transaction());
            Table table = tableOf(change);
            if (obstacle != null && table != null && change.isOfARow()) {
                ofHeldRows.put(
                        List.of(table, recorded ? RowNames.identityOf(table, change.row()) : change.place()), obstacle);
            }
        }
        return row -> Optional.ofNullable(ofHeldRows.get(
                        List.of(row.table(), recorded ? RowNames.identityOf(row.table(), row.values()) : row.place())))
                .or(() -> Optional.ofNullable(rules.explanations().get(row)));
    }

    /** A row that no trigger has recorded may still go by a cascade. */
    private void holdIfForbidden(RewoundRow row) {
        if (recorded && !row.statement().isEmpty() && !row.table().access().allows(row.statement())) {
            hold(
                    row,
                    Obstacle.forNow(
                            "this user has no " + row.statement() + " right on "
                                    + row.table().wholeName(),
                            "grant it, or add the table to greenroom.cleanup.keep-tables"));
        }
    }

    private void hold(RewoundRow row, Obstacle obstacle) {
        row.undone().forEach(change -> hold(change, obstacle));
    }

    /** The changes that are not held back, with the newest transaction first. */
    private List<Change> inOrderOfCommit() {
        Map<Long, Long> last = new HashMap<>();
        for (Change change : changes) {
            if (!held.containsKey(change.transaction()) && !Source.BYSTANDERS.contains(change.source())) {
                last.merge(change.transaction(), change.id(), Math::max);
            }
        }
        return changes.stream()
                .filter(change -> last.containsKey(change.transaction()))
                .sorted(Comparator.comparingLong((Change change) -> requireNonNull(last.get(change.transaction())))
                        .thenComparingLong(Change::id)
                        .reversed())
                .toList();
    }

    /** If the database refuses the whole, its halves go through the states that it has accepted before, and narrow the refusal down. */
    private void write(List<Change> some, List<RewoundRow> rewound, List<Undone.Detached> detached) {
        List<RewoundRow> differing =
                rewound.stream().filter(row -> !row.statement().isEmpty()).toList();
        if (differing.isEmpty()) {
            return;
        }
        session.queue("SAVEPOINT step");
        Refusal refusal;
        try {
            if (recorded || PlainDeletes.setNothingOff(differing, detached, rows.schema())) {
                new RowWriter(rows, recorded, mayActAsReplica).write(differing);
            } else {
                grownTables.addAll(new PlainDeletes(rows, differing, detached, rules.testOwned()).run());
            }
            return;
        } catch (SqlFailure e) {
            refusal = Refusal.of(e);
        } catch (Refusal e) {
            refusal = e;
        }
        session.execute("ROLLBACK TO SAVEPOINT step");
        int middle = middleOf(some);
        if (middle == 0) {
            throw new Culprit(
                    some.get(0),
                    recorded
                            ? refusal.about(RowNames.describe(
                                    differing.get(0).table(), some.get(0).row()))
                            : refusal);
        }
        for (List<Change> half : List.of(some.subList(0, middle), some.subList(middle, some.size()))) {
            write(
                    half,
                    rewind(half, lock(half), (change, obstacle) -> {
                        throw new Culprit(change, new Refusal(obstacle));
                    }),
                    detached);
        }
    }

    /** Between two transactions if there are several. Zero if the changes cannot be split. */
    private int middleOf(List<Change> some) {
        int middle = some.size() / 2;
        int nearest = 0;
        for (int i = 1; i < some.size(); i++) {
            if (some.get(i).transaction() != some.get(i - 1).transaction()
                    && (nearest == 0 || Math.abs(i - middle) < Math.abs(nearest - middle))) {
                nearest = i;
            }
        }
        return nearest == 0 && recorded ? middle : nearest;
    }
}
