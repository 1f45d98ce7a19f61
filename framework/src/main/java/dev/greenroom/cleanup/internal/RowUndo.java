package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.ClaimedRows;
import dev.greenroom.cleanup.internal.rows.HighestKeyCheck;
import dev.greenroom.cleanup.internal.rows.KeyMarks;
import dev.greenroom.cleanup.internal.rows.NewRowCheck;
import dev.greenroom.cleanup.internal.rows.Remark;
import dev.greenroom.cleanup.internal.rows.RemovalPlan;
import dev.greenroom.cleanup.internal.rows.RowFinder;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.cleanup.internal.rows.SeededRows;
import dev.greenroom.cleanup.internal.rows.Snapshot;
import dev.greenroom.cleanup.internal.rows.SnapshotCheck;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.Retries;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Deletes the rows of a journal entry, in one transaction. */
final class RowUndo {

    private record Done(RemovalPlan plan, RowRemoval.Result removal, List<Remark> remarks) {}

    private final EntryUndo undo;
    private final SeedingEnvironment environment;
    private final UndoMode mode;
    private final UndoResult result;

    RowUndo(EntryUndo undo, UndoResult result) {
        this.undo = undo;
        this.environment = undo.environment();
        this.mode = undo.mode();
        this.result = result;
    }

    /** Deletes the claimed rows and what is new below them, and then forgets the entry. */
    void deleteAll(RowClaim claim) {
        deleteAll(Map.of(undo.entry(), claim));
    }

    /** The same for several entries of one test at once, whose triggers may only balance out together. */
    void deleteAll(Map<JournalEntry, RowClaim> claims) {
        run(claims, false);
        if (result.isDone() && !undo.journal().isTransactional() && !mode.dryRun()) {
            claims.keySet().forEach(entry -> undo.journal().forget(entry, null));
        }
    }

    /** Deletes only what is below the claimed rows, which an API is about to delete. */
    void deleteBelow(RowClaim claim) {
        run(Map.of(undo.entry(), claim), true);
    }

    private void run(Map<JournalEntry, RowClaim> claims, boolean onlyBelow) {
        Database database = environment.database();
        Done done = Retries.of(() -> database.inTransaction(session -> attempt(claims, onlyBelow, database, session)));
        result.addRemoved(done.plan().counts());
        result.remarks().addAll(done.remarks());
        environment.deletedRows().addAll(done.removal().deleted());
        environment.summary().rows().addAndGet(done.removal().deleted().size());
        done.plan()
                .unseenTables()
                .forEach(table ->
                        environment.summary().notTracked().add(table + ", which this user cannot read in full"));
        done.removal()
                .grownTables()
                .forEach(table -> environment
                        .summary()
                        .notTracked()
                        .add("rows that triggers or rules added to " + table + " during cleanup"));
    }

    private Done attempt(Map<JournalEntry, RowClaim> claims, boolean onlyBelow, Database database, SqlSession session) {
        RowFinder finder = RowRemoval.begin(session);
        Snapshot snapshot = mode.snapshot() != null && mode.snapshot().isOpen() ? mode.snapshot() : null;
        NewRowCheck check = newRowCheck(requireNonNull(claims.get(undo.entry())), snapshot);
        RemovalPlan plan = new RemovalPlan(
                finder, check, new SeededRows(finder, undo.journals().seededByOthers(database, session, this::isOurs)));
        if (onlyBelow) {
            plan.leaveRootsToAnApi();
        }
        List<Remark> remarks = new ArrayList<>();
        for (RowClaim claim : claims.values().stream()
                .filter(each -> wasCommitted(each, session))
                .toList()) {
            for (ClaimedRows rows : ClaimedRows.find(claim, snapshot != null, finder)) {
                plan.add(rows);
                if (rows.doubt() != null && undo.entry().resource() == null) {
                    remarks.add(Remark.possibly(
                            result.what(),
                            "it was not found, and " + rows.doubt(),
                            "unless the test deleted it, look for it by hand"));
                }
            }
        }
        // They are kept even if deleting the rest fails, since they rule out the weaker proof of a later try.
        result.reasons().clear();
        result.reasons().addAll(plan.complete());
        if (mode.dryRun()) {
            return new Done(plan, new RowRemoval.Result(List.of(), Set.of()), remarks);
        }
        remarks.addAll(
                plan.remarks(new SeededRows(finder, undo.journals().seededByOthers(database, session, any -> false))));
        RowRemoval.Result removal =
                new RowRemoval(finder, plan, check, environment.settings().testOwnedTables()).run();
        if (result.isDone() && !onlyBelow && undo.journal().isTransactional()) {
            claims.keySet().forEach(entry -> undo.journal().forget(entry, session));
        }
        return new Done(plan, removal, remarks);
    }

    private NewRowCheck newRowCheck(RowClaim claim, @Nullable Snapshot snapshot) {
        CleanupProperties settings = environment.settings();
        if (snapshot != null) {
            return new SnapshotCheck(
                    snapshot,
                    new KeyMarks(claim.marks()),
                    settings.stableKeyTables(),
                    settings.testOwnedTables(),
                    environment.deletedRows());
        }
        // Once its test is over, others may have made rows that match a broad claim, and they would look just as new.
        boolean keysProve = mode.testIsRunning() || claim.kind() != RowClaim.Kind.BROAD;
        return new HighestKeyCheck(
                claim.contested() ? List.of() : settings.testOwnedTables(), keysProve ? claim : null, mode.lastSeen());
    }

    /** While a test runs, the other tests of its run are others too. */
    private boolean isOurs(JournalEntry other) {
        return other.run().equals(undo.entry().run())
                && (!mode.testIsRunning() || other.owner() == undo.entry().owner());
    }

    /**
     * This run, and a journal file, know of an entry before its commit. If that never came, a row with the same key or in the same place is
     * someone else's. An entry that was read from the database's journal was committed with its rows.
     */
    private boolean wasCommitted(RowClaim claim, SqlSession session) {
        boolean ofThisRun = undo.entry().run().equals(undo.journals().run().text());
        if (claim.transaction() == 0 || (undo.journal().isTransactional() && !ofThisRun)) {
            return true;
        }
        String status = session.one(String.class, "SELECT coalesce(txid_status(?), 'committed')", claim.transaction());
        if (status.equals("in progress")) {
            throw new IllegalStateException("the transaction that seeded it has not ended yet");
        }
        return status.equals("committed");
    }
}
