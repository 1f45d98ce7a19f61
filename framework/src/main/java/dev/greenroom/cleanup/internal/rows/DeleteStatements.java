package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * One go at deleting a plan's rows with plain DELETE statements, children first. A statement that fails is skipped, since a cascade
 * or a trigger of the parent may delete its rows all the same. The go fails only if a row is left at the end.
 */
final class DeleteStatements {

    /** How many levels of rows that triggers add during the deletion are followed. */
    private static final int DEEPEST = 5;

    private final RowFinder finder;
    private final SqlSession session;
    private final long transaction;
    private final List<StoredRow> added = new ArrayList<>();
    private WriteCounts written = WriteCounts.NONE;
    private WriteCounts lastReading = WriteCounts.NONE;
    private @Nullable SqlFailure firstFailure;

    DeleteStatements(RowFinder finder, long transaction) {
        this.finder = finder;
        this.session = finder.session();
        this.transaction = transaction;
    }

    void run(RemovalPlan plan) {
        lastReading = WriteCounts.read(session);
        List<StoredRow> left = new ArrayList<>();
        for (List<StoredRow> batch : plan.childrenFirst()) {
            if (!delete(batch, 0)) {
                left.addAll(batch);
            }
        }
        // What stood in the way may have gone since, and rules do not allow a cycle to be deleted in one statement.
        for (int pass = 0; pass < 2 && !left.isEmpty(); pass++) {
            left = List.copyOf(currentVersions(left).values());
            StoredRow.byTable(left).forEach(rows -> delete(rows, 0));
        }
        int kept = currentVersions(left).size();
        if (kept > 0) {
            throw firstFailure != null ? firstFailure : notAllDeleted(plan, kept);
        }
        session.execute("SET CONSTRAINTS ALL IMMEDIATE"); // deferred triggers write too
        count(true);
    }

    static IllegalStateException notAllDeleted(RemovalPlan plan, long kept) {
        return new IllegalStateException("a trigger or a policy let only "
                + (plan.rows().size() - kept) + " of " + plan.rows().size() + " rows be deleted from "
                + plan.counts().keySet());
    }

    /** What the statements that succeeded have written. */
    WriteCounts written() {
        return written;
    }

    /** The rows that triggers added below the plan's rows, and that were deleted with them. */
    List<StoredRow> added() {
        return added;
    }

    /** Returns whether the statement itself deleted all of the rows. */
    private boolean delete(List<StoredRow> batch, int depth) {
        boolean disturbed = StoredRow.byTable(batch).stream()
                .anyMatch(rows -> written.in(rows.get(0).table()).updated() > 0);
        List<StoredRow> rows = disturbed ? List.copyOf(currentVersions(batch).values()) : batch;
        if (rows.isEmpty()) {
            return true;
        }
        if (depth < DEEPEST && written.byRelation().values().stream().anyMatch(count -> count.inserted() > 0)) {
            deleteAddedChildren(rows, depth);
        }
        session.execute("SAVEPOINT batch");
        try {
            long deleted = execute(List.copyOf(StoredRow.byTable(rows)));
            session.execute("RELEASE SAVEPOINT batch");
            count(true);
            return deleted == rows.size() && !disturbed;
        } catch (SqlFailure e) {
            if (e.isTemporary()) {
                throw e;
            }
            session.execute("ROLLBACK TO SAVEPOINT batch; RELEASE SAVEPOINT batch");
            count(false);
            firstFailure = requireNonNullElse(firstFailure, e);
            return false;
        }
    }

    /** A history trigger on a child may have added a row that refers to the parent. */
    private void deleteAddedChildren(List<StoredRow> parents, int depth) {
        parents.stream().collect(groupingBy(row -> row.place().relation())).forEach((relation, some) -> {
            for (Reference reference : finder.referencesTo(relation)) {
                WriteCounts.Count count = written.in(reference.child());
                // With no update in its table, a row that this transaction wrote is one that it inserted.
                if (count.inserted() > 0 && count.updated() == 0) {
                    List<StoredRow> children = finder.children(reference, relation, some).stream()
                            .map(RowFinder.Link::child)
                            .filter(child -> isOwn(child) && !reference.keeps(child))
                            .distinct()
                            .toList();
                    if (delete(children, depth + 1)) {
                        added.addAll(children);
                    }
                }
            }
        });
    }

    /** Foreign keys are checked at the end of a statement, so one statement can delete a cycle across tables. */
    private long execute(List<List<StoredRow>> tables) {
        List<String> deletes = new ArrayList<>();
        List<Object> parameters = new ArrayList<>();
        for (List<StoredRow> rows : tables) {
            Table table = rows.get(0).table();
            boolean several = table.relations().size() > 1;
            deletes.add("DELETE FROM " + table.sql() + " t WHERE t.ctid = ANY (?::text[]::tid[])"
                    + (several ? " AND concat(t.tableoid, t.ctid) IN (SELECT unnest(?::text[]))" : ""));
            parameters.add(rows.stream().map(row -> row.place().tid()).toList());
            if (several) {
                parameters.add(rows.stream()
                        .map(row -> row.place().relation() + row.place().tid())
                        .toList());
            }
        }
        if (deletes.size() == 1) {
            return session.execute(deletes.get(0), parameters.toArray());
        }
        return session.executeAsOne(deletes, parameters.toArray());
    }

    private void count(boolean succeeded) {
        WriteCounts reading = WriteCounts.read(session);
        if (succeeded) {
            written = written.plus(reading.minus(lastReading));
        }
        lastReading = reading;
    }

    /** For each of these rows that still exists, by its earlier place, its version after this transaction's updates. */
    Map<StoredRow.Place, StoredRow> currentVersions(Collection<StoredRow> earlier) {
        Map<StoredRow.Place, StoredRow> current = new LinkedHashMap<>();
        for (List<StoredRow> rows : StoredRow.byTable(earlier)) {
            Table table = rows.get(0).table();
            finder.at(table, StoredRow.placesOf(rows)).forEach(row -> current.put(row.place(), row));
            if (written.in(table).updated() > 0) {
                addUpdated(
                        table,
                        rows.stream()
                                .filter(row -> !current.containsKey(row.place()))
                                .toList(),
                        current);
            }
        }
        return current;
    }

    private void addUpdated(Table table, List<StoredRow> gone, Map<StoredRow.Place, StoredRow> current) {
        Map<StoredRow.Place, StoredRow.Place> latest = finder.latest(table, StoredRow.placesOf(gone));
        Map<StoredRow.Place, StoredRow> byPlace =
                finder.at(table, Set.copyOf(latest.values())).stream().collect(toMap(StoredRow::place, row -> row));
        Map<List<String>, List<StoredRow>> byKey = finder
                .withKeysOf(
                        table,
                        table.key(),
                        gone.stream()
                                .filter(row -> !latest.containsKey(row.place()))
                                .toList())
                .stream()
                .filter(this::isOwn)
                .collect(groupingBy(StoredRow::key));
        for (StoredRow row : gone) {
            Optional.ofNullable(latest.get(row.place()))
                    .map(byPlace::get)
                    .or(() -> byKey.getOrDefault(row.key(), List.of()).stream()
                            .filter(same ->
                                    same.place().relation() == row.place().relation())
                            .findFirst())
                    .ifPresent(version -> current.put(row.place(), version));
        }
    }

    /** This transaction took its snapshot before it got its id, so it sees no later transaction but its own parts. */
    private boolean isOwn(StoredRow row) {
        return TransactionIds.distance(row.writer(), transaction) >= 0;
    }
}
