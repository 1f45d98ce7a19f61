package dev.greenroom.cleanup.internal.changes;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toCollection;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.SqlSession;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Undoes as much of one page of changes as can be undone, in one transaction, which leaves the database consistent. */
final class PageUndo {

    /**
     * @param rows the rows that had changes undone
     * @param waiting the changes that stay in the record, by id
     * @param conflicts the changes that were given up, by id
     */
    record Result(
            int forgotten,
            List<RewoundRow> rows,
            Map<Long, Obstacle> waiting,
            Map<Long, Obstacle> conflicts,
            Set<List<Object>> givenUp,
            Map<Long, ChangedTable> tables) {}

    private static final Obstacle NOT_SEEDED =
            new Obstacle("the application has changed it since", "set greenroom.cleanup.application-writes=undo");

    private final SqlSession session;
    private final UndoSettings settings;
    private final Rewind.Rules rules;
    private final boolean replica;
    private final Map<ChangedTable, List<Change>> changes = new TreeMap<>(Comparator.comparingLong(ChangedTable::oid));
    private final Map<ChangedTable, List<CurrentRows.Stored>> stored = new HashMap<>();
    private final Map<ChangedTable, List<Change>> later = new HashMap<>();
    private final Map<Long, Obstacle> held = new HashMap<>();
    private final Map<Long, Obstacle> conflicts = new HashMap<>();

    PageUndo(SqlSession session, UndoSettings settings, Rewind.Rules rules, boolean replica) {
        this.session = session;
        this.settings = settings;
        this.rules = rules;
        this.replica = replica;
    }

    Result run(List<Change> page) {
        // Shorter than deadlock_timeout, so that in a deadlock the undo gives way and not the application.
        session.execute(CurrentRows.SETTINGS + "; SET LOCAL lock_timeout = '400ms'; "
                + (replica ? "SET LOCAL session_replication_role = replica" : "SET CONSTRAINTS ALL IMMEDIATE"));
        Map<Long, ChangedTable> tables = ChangedTable.of(page, session);
        page.forEach(change -> sort(change, tables.get(change.relation())));
        changes.replaceAll(ChangeOrder::corrected);
        List<Link> links = changes.isEmpty() ? List.of() : Link.of(tables.keySet(), session);
        changes.forEach((table, ofTable) -> stored.put(table, lock(table, ofTable, links)));
        findLaterChanges(page, tables);
        while (true) {
            List<Rewind> rewinds = changes.entrySet().stream()
                    .map(each -> Rewind.of(
                            each.getKey(),
                            requireNonNull(stored.get(each.getKey())),
                            each.getValue(),
                            later.getOrDefault(each.getKey(), List.of()),
                            held,
                            rules))
                    .toList();
            List<RewoundRow> rows =
                    rewinds.stream().flatMap(rewind -> rewind.rows().stream()).toList();
            if (!hold(unwanted(rows, links)) && !hold(write(rows, links))) {
                return finish(page, rewinds, rows, tables);
            }
        }
    }

    /** Of the changes that are passed over, those to dropped and kept tables are just forgotten. */
    private void sort(Change change, @Nullable ChangedTable table) {
        if (table != null && settings.kept().keeps(change, table)) {
            return;
        }
        if (change.isOfARow() && table != null) {
            changes.computeIfAbsent(table, any -> new ArrayList<>()).add(change);
        } else if (!change.isOfARow()) {
            Obstacle obstacle = new Obstacle(
                    table == null
                            ? change.operation() + " changed the schema, which cannot be undone"
                            : table.whole() + " was truncated, which cannot be undone",
                    table == null
                            ? "revert it in the test, or with cleanup.defer"
                            : "restore its rows by hand, and use DELETE instead");
            (rules.lastTry() && !settings.onlySeeded() ? conflicts : held).put(change.id(), obstacle);
        }
    }

    /** The weaker lock lets others go on inserting children, so it does only for a row that stays with all its keys. */
    private List<CurrentRows.Stored> lock(ChangedTable table, List<Change> ofTable, List<Link> links) {
        Set<String> referenced = links.stream()
                .map(Link::parent)
                .filter(end -> end.relations().contains(table.oid()))
                .flatMap(end -> end.columns().stream())
                .collect(toSet());
        boolean keepsKeys = ofTable.stream().allMatch(change -> Collections.disjoint(change.columns(), referenced));
        String lock =
                !table.rights().contains("UPDATE") ? "" : keepsKeys ? " FOR NO KEY UPDATE OF t" : " FOR UPDATE OF t";
        return CurrentRows.find(table, ofTable.stream().flatMap(Change::rows).toList(), lock, session);
    }

    /** After the rows are locked, so that whoever has changed them has committed. */
    private void findLaterChanges(List<Change> page, Map<Long, ChangedTable> tables) {
        Map<ChangedTable, Set<List<@Nullable String>>> identities = new HashMap<>();
        changes.forEach((table, ofTable) -> identities.put(
                table,
                ofTable.stream().flatMap(Change::rows).map(table::identityOf).collect(toSet())));
        new ChangeRecord(session).eachLaterThan(page, change -> {
            ChangedTable table = tables.get(change.relation());
            if (table != null
                    && change.rows()
                            .map(table::identityOf)
                            .anyMatch(identities.getOrDefault(table, Set.of())::contains)) {
                later.computeIfAbsent(table, any -> new ArrayList<>()).add(change);
            }
        });
    }

    /** Returns whether there were any. */
    private boolean hold(Map<RewoundRow, Obstacle> rows) {
        rows.forEach((row, obstacle) -> row.undone().forEach(change -> held.put(change.id(), obstacle)));
        return !rows.isEmpty();
    }

    /** The rows that are not to be written, or that this user may not write. */
    private Map<RewoundRow, Obstacle> unwanted(List<RewoundRow> rows, List<Link> links) {
        Set<RewoundRow> wanted = settings.onlySeeded() ? seeded(rows, links) : Set.copyOf(rows);
        Map<RewoundRow, Obstacle> unwanted = new HashMap<>();
        for (RewoundRow row : rows) {
            if (!wanted.contains(row)) {
                unwanted.put(row, NOT_SEEDED);
            } else if (!row.statement().isEmpty() && !row.table().rights().contains(row.statement())) {
                unwanted.put(
                        row,
                        new Obstacle(
                                "this user has no " + row.statement() + " right on "
                                        + row.table().whole(),
                                "grant it, or add the table to greenroom.cleanup.keep-tables"));
            }
        }
        return unwanted;
    }

    /** The rows that a factory wrote, and those that reference one that goes. */
    private static Set<RewoundRow> seeded(List<RewoundRow> rows, List<Link> links) {
        Set<RewoundRow> seeded = rows.stream()
                .filter(row -> row.undone().stream().anyMatch(change -> change.source() == Mark.Source.FACTORY))
                .collect(toCollection(HashSet::new));
        for (int known = 0; known < seeded.size(); ) {
            known = seeded.size();
            for (Link link : links) {
                Set<List<@Nullable String>> going = seeded.stream()
                        .filter(row -> link.parent().has(row) && row.statement().equals("DELETE"))
                        .map(row -> ChangedTable.valuesOf(link.parent().columns(), requireNonNull(row.from())))
                        .collect(toSet());
                rows.stream()
                        .filter(row -> link.child().has(row) && row.from() != null)
                        .filter(row -> going.contains(
                                ChangedTable.valuesOf(link.child().columns(), requireNonNull(row.from()))))
                        .forEach(seeded::add);
            }
        }
        return seeded;
    }

    /** Writes all the rows, or none and returns those that would break a foreign key. */
    private Map<RewoundRow, Obstacle> write(List<RewoundRow> rows, List<Link> links) {
        List<RewoundRow> differing =
                rows.stream().filter(row -> !row.statement().isEmpty()).toList();
        Map<RewoundRow, Obstacle> broken = new HashMap<>();
        if (!differing.isEmpty()) {
            if (!replica) {
                links.forEach(link -> broken.putAll(link.wouldBeBrokenBy(differing, session)));
            }
            if (!broken.isEmpty()) {
                return broken;
            }
            // Without row security, a query fails where it would have hidden rows.
            session.execute("SAVEPOINT undo; SET LOCAL row_security = off");
            new RowWriter(session, replica).write(differing);
            if (replica) {
                links.forEach(link -> broken.putAll(link.brokenBy(differing, session)));
            }
            session.execute(broken.isEmpty() ? "SET LOCAL row_security = on" : "ROLLBACK TO SAVEPOINT undo");
        }
        return broken;
    }

    /** A large object has no triggers, so one that went with its row does not come back with it. */
    private void noteLostLargeObjects(RewoundRow row) {
        row.table().types().forEach((column, type) -> {
            String oid = type.matches("oid|(.*\\.)?lo") && row.differsIn(List.of(column))
                    ? requireNonNullElse(row.to(), Map.<String, String>of()).get(column)
                    : null;
            if (oid != null
                    && session.one(
                            Boolean.class,
                            "SELECT NOT EXISTS (SELECT FROM pg_largeobject_metadata WHERE oid = ?::text::oid)",
                            oid)) {
                conflicts.put(
                        row.undone().get(0).id(),
                        new Obstacle(
                                row.table().describe(requireNonNull(row.to()))
                                        + " is back, but the large object in its column " + column + " is gone",
                                "restore that by hand"));
            }
        });
    }

    private Result finish(
            List<Change> page, List<Rewind> rewinds, List<RewoundRow> rows, Map<Long, ChangedTable> tables) {
        Map<Long, Obstacle> waiting = new HashMap<>(held);
        Set<List<Object>> givenUp = new HashSet<>();
        for (Rewind rewind : rewinds) {
            waiting.putAll(rewind.waiting());
            conflicts.putAll(rewind.conflicts());
            givenUp.addAll(rewind.givenUp());
        }
        rows.forEach(this::noteLostLargeObjects);
        if (settings.onlySeeded()) {
            // The application's other changes stay in the record, for the run's summary.
            Set<Long> undone = rows.stream()
                    .flatMap(row -> row.undone().stream())
                    .map(Change::id)
                    .collect(toSet());
            changes.values().stream()
                    .flatMap(List::stream)
                    .filter(change -> change.source() != Mark.Source.FACTORY && !undone.contains(change.id()))
                    .forEach(change -> waiting.putIfAbsent(change.id(), NOT_SEEDED));
        }
        List<Change> done = page.stream()
                .filter(change -> !waiting.containsKey(change.id()))
                .toList();
        new ChangeRecord(session).forget(done);
        return new Result(done.size(), rows, waiting, conflicts, givenUp, tables);
    }
}
