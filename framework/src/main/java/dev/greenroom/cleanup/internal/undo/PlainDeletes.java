package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Reference;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import org.jspecify.annotations.Nullable;

/**
 * Deletes rows that no trigger has recorded as the application would: with plain statements, children first, so that its triggers and
 * rules take back what they did for those rows. It refuses if they would harm any other row.
 */
final class PlainDeletes {

    private static final String TRUNCATED = """
            SELECT relation::regclass::text FROM pg_locks JOIN pg_class c ON c.oid = relation
            WHERE pid = pg_backend_pid() AND mode = 'AccessExclusiveLock' AND relkind = 'r' AND relpersistence <> 't'
              AND age(c.xmin) <= age(?::text::xid)
            """;

    /** How many levels of rows that triggers add during the deletion are followed. */
    private static final int DEEPEST = 5;

    private final Rows rows;
    private final SqlSession session;
    private final List<StoredRow> planned;
    private final Set<StoredRow.Place> detached;
    private final Collection<String> testOwned;
    private long transaction;
    private WriteCounts written = WriteCounts.NONE;
    private WriteCounts lastReading = WriteCounts.NONE;
    private @Nullable SqlFailure firstFailure;

    PlainDeletes(Rows rows, List<RewoundRow> going, List<Undone.Detached> detached, Collection<String> testOwned) {
        this.rows = rows;
        this.session = rows.session();
        this.planned = going.stream().map(RewoundRow::stored).toList();
        this.detached = detached.stream().map(each -> each.child().place()).collect(toSet());
        this.testOwned = testOwned;
    }

    /** Whether one statement deletes these rows and does nothing else. */
    static boolean setNothingOff(List<RewoundRow> going, List<Undone.Detached> detached, SchemaReader schema) {
        for (Table table : going.stream().map(RewoundRow::table).collect(toSet())) {
            if (!table.access().allows("DELETE")
                    || table.reactions().stream().anyMatch(Triggers::isForeign)
                    || table.children().stream()
                            .anyMatch(key -> schema.table(key.child()).access().hidesRows())) {
                return false;
            }
        }
        return detached.isEmpty();
    }

    /** Returns the tables to which triggers or rules have added rows. */
    Set<String> run() {
        transaction = session.one(
                Long.class, "SELECT CASE WHEN current_setting('track_counts')::boolean THEN txid_current() ELSE 0 END");
        if (transaction == 0) {
            throw new Refusal(Obstacle.forNow(
                    "the server does not count writes, so the effect of deleting cannot be checked",
                    "set PostgreSQL's track_counts to on, which is its default"));
        }
        session.queue("SAVEPOINT first_go");
        deleteAll();
        List<Table> surprising = surprising();
        if (!surprising.isEmpty()) {
            WriteCounts first = written;
            // A go that is rolled back leaves its mark on each row that it has touched.
            session.execute("ROLLBACK TO SAVEPOINT first_go");
            SideEffects effects = SideEffects.before(surprising, transaction, rows);
            deleteAll();
            if (!written.equals(first)) {
                throw SideEffects.harmful("touch rows of " + surprising, List.of());
            }
            Set<StoredRow.Place> expected = new HashSet<>(detached);
            expected.addAll(StoredRow.placesOf(planned));
            effects.judge(expected, testOwned);
        }
        Set<String> grown = new TreeSet<>();
        written.byRelation().forEach((relation, count) -> {
            if (count.inserted() > count.deleted() - countIn(relation, StoredRow.placesOf(planned))) {
                grown.add(rows.schema().table(relation).wholeName());
            }
        });
        return grown;
    }

    /** The tables in which more rows were deleted or updated than was planned. */
    private List<Table> surprising() {
        List<Table> tables = new ArrayList<>();
        written.byRelation().forEach((relation, count) -> {
            if (count.deleted() > countIn(relation, StoredRow.placesOf(planned))
                    || count.updated() > countIn(relation, detached)) {
                tables.add(rows.schema().table(relation));
            }
        });
        return tables;
    }

    private static long countIn(long relation, Set<StoredRow.Place> places) {
        return places.stream().filter(place -> place.relation() == relation).count();
    }

    /** A statement that fails is skipped, since a cascade or a trigger of the parent may delete its rows all the same. */
    private void deleteAll() {
        written = WriteCounts.NONE;
        lastReading = WriteCounts.readAll(session);
        Map<Table, List<StoredRow>> left = StoredRow.byTable(planned);
        for (int tables = 0; !left.isEmpty() && left.size() != tables; ) {
            tables = left.size();
            for (Table table : childrenFirst(left.keySet())) {
                tryToDelete(current(Map.of(table, requireNonNull(left.get(table)))));
            }
            left = current(left);
        }
        if (left.size() > 1) {
            tryToDelete(
                    left); // foreign keys are checked at the end of a statement, so one statement can delete a cycle
        }
        session.execute("SET CONSTRAINTS ALL IMMEDIATE"); // deferred triggers write too
        count(true);
        long kept = current(left).values().stream().mapToLong(List::size).sum();
        if (kept > 0 && firstFailure != null) {
            throw firstFailure;
        }
        // A row that a trigger has updated out of this user's sight looks deleted.
        for (Map.Entry<Table, List<StoredRow>> table :
                StoredRow.byTable(planned).entrySet()) {
            long deleted = written.in(table.getKey().oid()).deleted();
            if (deleted < table.getValue().size()
                    || !current(Map.ofEntries(table)).isEmpty()) {
                throw new Refusal(Obstacle.blocked(
                        "a trigger or a policy keeps " + table.getValue().get(0) + " from being deleted"));
            }
        }
        List<String> truncated = session.query(row -> row.getString(1), TRUNCATED, Rows.xid(transaction));
        if (!truncated.isEmpty()) {
            throw SideEffects.harmful("truncate or alter " + truncated.get(0), List.of());
        }
    }

    private static List<Table> childrenFirst(Set<Table> tables) {
        List<Table> left = new ArrayList<>(tables);
        List<Table> ordered = new ArrayList<>();
        while (!left.isEmpty()) {
            Table next = left.stream()
                    .filter(parent ->
                            left.stream().noneMatch(child -> !child.equals(parent) && refersTo(child, parent)))
                    .findFirst()
                    .orElse(left.get(0));
            left.remove(next);
            ordered.add(next);
        }
        return ordered;
    }

    private static boolean refersTo(Table child, Table parent) {
        return child.parents().stream().anyMatch(key -> key.parent() == parent.oid() || key.parent() == parent.root());
    }

    /** What is left of some rows, which a trigger may have updated. They are locked, so their keys are still theirs. */
    private Map<Table, List<StoredRow>> current(Map<Table, List<StoredRow>> earlier) {
        List<StoredRow> current = new ArrayList<>();
        earlier.forEach((table, some) -> current.addAll(
                table.key().isEmpty()
                        ? rows.at(table, StoredRow.placesOf(some))
                        : rows.matching(
                                table,
                                table.key(),
                                some.stream().map(StoredRow::key).toList())));
        return StoredRow.byTable(current);
    }

    private void tryToDelete(Map<Table, List<StoredRow>> batch) {
        if (batch.isEmpty()) {
            return;
        }
        session.queue("SAVEPOINT batch");
        try {
            delete(batch, 0);
            count(true);
        } catch (SqlFailure e) {
            if (e.isTemporary()) {
                throw e;
            }
            session.execute("ROLLBACK TO SAVEPOINT batch");
            count(false);
            firstFailure = requireNonNullElse(firstFailure, e);
        }
    }

    private void delete(Map<Table, List<StoredRow>> batch, int depth) {
        List<String> statements = new ArrayList<>();
        List<Object> parameters = new ArrayList<>();
        batch.forEach((table, some) -> {
            if (depth < DEEPEST) {
                deleteAddedChildren(table, some, depth);
            }
            statements.add(RowWriter.delete(table, some, parameters));
        });
        if (statements.size() == 1) {
            session.execute(statements.get(0), parameters.toArray()); // a table with a rule allows nothing else
        } else {
            session.executeAsOne(statements, parameters.toArray());
        }
    }

    /** A history trigger on a child may have added a row that refers to the parent. Nobody else can have, as that is locked. */
    private void deleteAddedChildren(Table table, List<StoredRow> parents, int depth) {
        for (Reference reference : Reference.to(table, rows.schema())) {
            if (reference.relations().stream()
                    .anyMatch(relation -> written.in(relation).inserted() > 0)) {
                List<List<@Nullable String>> keys = parents.stream()
                        .map(row -> row.valuesOf(reference.parentColumns()))
                        .toList();
                List<StoredRow.Place> children = rows.askChildren(reference, table, keys).get().stream()
                        .map(Rows.Link::child)
                        .filter(child -> !reference.detaches(child.relation()))
                        .toList();
                StoredRow.byTable(rows.at(children).stream()
                                .filter(row -> row.wasWrittenSince(transaction))
                                .toList())
                        .forEach((child, added) -> delete(Map.of(child, added), depth + 1));
            }
        }
    }

    private void count(boolean succeeded) {
        WriteCounts reading = WriteCounts.readAll(session);
        if (succeeded) {
            written = written.plus(reading.minus(lastReading));
        }
        lastReading = reading;
    }
}
