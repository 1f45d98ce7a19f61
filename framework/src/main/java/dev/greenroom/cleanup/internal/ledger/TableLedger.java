package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.Retries;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** The ledger in a schema of the database, which outlasts a CI runner's disk, and which other machines can read. */
public final class TableLedger implements Ledger {

    private static final String CHANGE = "greenroom_ledger.change";
    private static final String REMOVED = "greenroom_ledger.removed";

    private static final String HAS_ENTRIES = """
            (EXISTS (SELECT FROM greenroom_ledger.change WHERE run = %1$s AND source NOT IN ('REPORTED', 'JOB'))
              OR EXISTS (SELECT FROM greenroom_ledger.note WHERE run = %1$s AND number > 0))""";

    /** A bystander's change is needed for as long as an older change may still adopt it, or its run has to name it. */
    private static final String TIDY = """
            DELETE FROM greenroom_ledger.run r WHERE NOT isfinite(heartbeat) AND NOT %s;
            DELETE FROM greenroom_ledger.note n WHERE number = 0 AND NOT EXISTS (SELECT FROM greenroom_ledger.run WHERE id = n.run);
            DELETE FROM greenroom_ledger.change c WHERE source IN ('REPORTED', 'JOB')
              AND run NOT IN (SELECT id FROM greenroom_ledger.run)
              AND id < (SELECT coalesce(min(id), 9223372036854775807) FROM greenroom_ledger.change
                        WHERE NOT waiting AND source NOT IN ('REPORTED', 'JOB'));
            DELETE FROM greenroom_ledger.removed r WHERE id / 1024 / 1000000 < date_part('epoch', now() - ?::interval)
              AND run NOT IN (SELECT id FROM greenroom_ledger.run)""".formatted(HAS_ENTRIES.formatted("r.id"));

    private final Database database;
    private final RunLease lease;
    private final TableEntries entries;
    private final TableEntries removed;

    private TableLedger(Database database, RunTag run) {
        this.database = database;
        this.lease = new RunLease(database, run, "greenroom_ledger.run");
        this.entries = new TableEntries(database, CHANGE, CHANGE);
        this.removed = new TableEntries(database, REMOVED, REMOVED);
    }

    /** Registers the run. Empty if this user may not use the ledger, or there is none and none can be created. */
    public static Optional<TableLedger> open(Database database, RunTag run) {
        return LedgerSchema.whileLocked(database, () -> {
            if (!LedgerSchema.prepare(database)) {
                return Optional.empty();
            }
            TableLedger ledger = new TableLedger(database, run);
            ledger.lease.hold();
            return Optional.of(ledger);
        });
    }

    /** For a run that writes nothing. It needs no closing. */
    public static Optional<TableLedger> toRead(Database database, RunTag run) {
        return LedgerSchema.isUsable(database) ? Optional.of(new TableLedger(database, run)) : Optional.empty();
    }

    @Override
    public Entries entries() {
        return entries;
    }

    @Override
    public List<Change> changesTo(Collection<Long> relations, SqlSession transaction) {
        return entries.where("relation = ANY (?::text[]::oid[])", transaction, SqlSession.numbers(relations));
    }

    @Override
    public boolean isAlive(String run) {
        return lease.isAlive(run);
    }

    private List<String> runs() {
        return database.inTransaction(
                session -> session.query(
                        row -> row.getString(1),
                        "SELECT id FROM greenroom_ledger.run UNION SELECT run FROM greenroom_ledger.note"
                                + " UNION SELECT run FROM greenroom_ledger.change WHERE source NOT IN ('REPORTED', 'JOB') ORDER BY 1 DESC"));
    }

    /** Call it once this run has ended. */
    public boolean hasLiveRuns() {
        return runs().stream().anyMatch(this::isAlive);
    }

    @Override
    public void eachDeadRun(Consumer<DeadRun> sweep) {
        for (String run : runs()) {
            lease.ifDead(run, lastBeat -> {
                LastSeen lastSeen =
                        lastBeat.map(beat -> new LastSeen(beat.transaction())).orElse(null);
                sweep.accept(new DeadRun("run " + run, run, entries, entries.notes(run), lastSeen, null));
                database.execute(
                        "DELETE FROM greenroom_ledger.run r WHERE id = ? AND NOT " + HAS_ENTRIES.formatted("r.id"),
                        run);
            });
        }
    }

    @Override
    public void keepRemoved(List<Change> deletions, SqlSession transaction) {
        removed.add(deletions, transaction);
    }

    @Override
    public List<Change> removed() {
        return database.inTransaction(session -> removed.where("true", session));
    }

    @Override
    public void close() {
        lease.close();
        Retries.of(() -> database.inTransaction(session -> session.execute(TIDY, RESTORABLE.toString())));
    }
}
