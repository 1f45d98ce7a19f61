package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Deletes a plan's rows, and checks the effect before the caller commits. It throws, and so rolls back, if triggers, rules or cascades
 * touched a row that is not the test's. The transaction must be REPEATABLE READ: PostgreSQL then refuses to cascade to a row that the
 * plan could not have seen.
 */
public final class RowRemoval {

    /** The deletion would harm other data. */
    public static final class Refused extends IllegalStateException {

        private final String action;

        Refused(String reason, String action) {
            super(reason);
            this.action = action;
        }

        public LeftoverReason reason() {
            return new LeftoverReason(String.valueOf(getMessage()), action);
        }
    }

    /** The rows that went, and the tables to which triggers or rules added rows meanwhile. */
    public record Result(List<StoredRow> deleted, Set<String> grownTables) {}

    private static final String TRUNCATED = """
            SELECT relation::regclass::text FROM pg_locks JOIN pg_class c ON c.oid = relation
            WHERE pid = pg_backend_pid() AND mode = 'AccessExclusiveLock' AND relkind = 'r' AND relpersistence <> 't'
                AND age(c.xmin) <= age(?::text::xid)
            """;

    private final RowFinder finder;
    private final SqlSession session;
    private final RemovalPlan plan;
    private final NewRowCheck newRowCheck;
    private final List<String> testOwned;

    public RowRemoval(RowFinder finder, RemovalPlan plan, NewRowCheck newRowCheck, List<String> testOwned) {
        this.finder = finder;
        this.session = finder.session();
        this.plan = plan;
        this.newRowCheck = newRowCheck;
        this.testOwned = testOwned;
    }

    /** Must be the first use of a session. */
    public static RowFinder begin(SqlSession session) {
        session.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ");
        return new RowFinder(session);
    }

    public Result run() {
        List<StoredRow> deleted = new ArrayList<>(plan.rows());
        if (deleted.isEmpty()) {
            return new Result(deleted, Set.of());
        }
        long transaction = session.one(
                Long.class, "SELECT CASE WHEN current_setting('track_counts')::boolean THEN txid_current() ELSE 0 END");
        if (transaction == 0) {
            throw new Refused(
                    "the server does not count writes, so the effect of deleting cannot be checked",
                    "set PostgreSQL's track_counts to on, which is its default");
        }
        session.execute("SAVEPOINT first_go");
        DeleteStatements go = delete(transaction);
        List<Table> surprising = surprising(go);
        if (!surprising.isEmpty()) {
            session.execute("ROLLBACK TO SAVEPOINT first_go");
            List<SideEffectCheck> checks = surprising.stream()
                    .map(table -> prepare(table, transaction))
                    .toList();
            go = delete(transaction);
            judge(checks, go, transaction, deleted);
        }
        return new Result(deleted, grownTables(go.written(), deleted));
    }

    private DeleteStatements delete(long transaction) {
        DeleteStatements go = new DeleteStatements(finder, transaction);
        try {
            go.run(plan);
        } catch (SqlFailure e) {
            if (e.isForeignKeyViolation() && !plan.unseenTables().isEmpty()) {
                // Another search would not find that child either.
                throw new Refused(
                        String.valueOf(e.getMessage()),
                        "grant SELECT on " + String.join(", ", plan.unseenTables())
                                + ", and BYPASSRLS for row-level security");
            }
            throw e;
        }
        // A row that a trigger updated out of this user's sight looks deleted.
        long kept = countByRelation(plan.rows().stream()).entrySet().stream()
                .mapToLong(planned -> Math.max(
                        0,
                        planned.getValue() - go.written().in(planned.getKey()).deleted()))
                .sum();
        if (kept > 0) {
            throw DeleteStatements.notAllDeleted(plan, kept);
        }
        session.query(row -> row.getString(1), TRUNCATED, TransactionIds.text(transaction)).stream()
                .findFirst()
                .ifPresent(table -> {
                    throw harmful("truncate or alter " + table);
                });
        return go;
    }

    /** The tables in which more rows were deleted or updated than the plan says. */
    private List<Table> surprising(DeleteStatements go) {
        Map<Long, Long> deletions = countByRelation(Stream.concat(plan.rows().stream(), go.added().stream()));
        Map<Long, Long> updates = countByRelation(plan.detached().stream()
                .filter(link -> plan.deletes(link.parent())
                        && link.reference()
                                .detaching()
                                .contains(link.child().place().relation()))
                .map(RemovalPlan.Detached::child));
        return go.written().byRelation().entrySet().stream()
                .filter(count -> count.getValue().deleted() > deletions.getOrDefault(count.getKey(), 0L)
                        || count.getValue().updated() > updates.getOrDefault(count.getKey(), 0L))
                .map(count -> finder.schema().wholeTable(count.getKey()))
                .distinct()
                .toList();
    }

    private SideEffectCheck prepare(Table table, long transaction) {
        if (table.access().hidesRows()) {
            throw new Refused(
                    "deleting would also change or delete rows of " + table + ", which this user cannot read in full",
                    "grant SELECT on it, and BYPASSRLS if it has row-level security");
        }
        return SideEffectCheck.prepare(table, finder, plan, newRowCheck, transaction);
    }

    private void judge(List<SideEffectCheck> checks, DeleteStatements go, long transaction, List<StoredRow> deleted) {
        for (Table table : surprising(go)) {
            if (checks.stream().noneMatch(check -> check.table().equals(table))) {
                throw harmful("touch rows of " + table);
            }
        }
        for (SideEffectCheck check : checks) {
            if (!check.findTouchedRows(go, transaction)) {
                throw harmful("touch rows of " + check.table());
            }
        }
        DeletedKeys keys = new DeletedKeys();
        keys.addAll(deleted);
        for (boolean more = true; more; ) {
            more = checks.stream()
                            .filter(check -> check.acceptRowsHolding(keys, deleted))
                            .count()
                    > 0;
        }
        checks.stream()
                .flatMap(check -> check.harm(testOwned).stream())
                .findFirst()
                .ifPresent(harm -> {
                    throw harmful(harm);
                });
    }

    private static Refused harmful(String harm) {
        return new Refused(
                "a trigger, a rule or a cascade would also " + harm + ", which is not the test's",
                "delete the seeded row in the test, as the application would; or, to allow changes to a table, add it to greenroom.cleanup.test-owned-tables");
    }

    private Set<String> grownTables(WriteCounts written, List<StoredRow> deleted) {
        Map<Long, Long> older = countByRelation(deleted.stream());
        return written.byRelation().entrySet().stream()
                .filter(count -> count.getValue().inserted()
                        > count.getValue().deleted() - older.getOrDefault(count.getKey(), 0L))
                .map(count -> finder.schema().wholeTable(count.getKey()).toString())
                .collect(toSet());
    }

    private static Map<Long, Long> countByRelation(Stream<StoredRow> rows) {
        return rows.collect(groupingBy(row -> row.place().relation(), counting()));
    }
}
