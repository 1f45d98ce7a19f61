package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.changes.KeptTables;
import dev.greenroom.cleanup.internal.changes.WriteStatements;
import dev.greenroom.cleanup.internal.journal.DatabaseJournal;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;

/**
 * One owner's writes where no trigger records them, as far as their SQL shows. The run's summary names the tables in which cleanup has not
 * made up for them. It cannot know which rows they were, and so says "possibly".
 */
final class SeenWrites {

    private static final class Tally {
        long inserted;
        boolean changedOtherwise;
        boolean byFactory;
    }

    private final SeedingEnvironment environment;
    private final String owner;
    private final Map<String, Tally> byTable = new TreeMap<>();
    private final Map<String, Long> removed = new HashMap<>();

    SeenWrites(SeedingEnvironment environment, String owner) {
        this.environment = environment;
        this.owner = owner;
    }

    synchronized void add(WriteStatements.Write write, String where, boolean byFactory) {
        if (!write.table().startsWith(DatabaseJournal.SCHEMA + ".")
                && !new KeptTables(environment.settings().keepTables()).contains(write.table())) {
            String table = write.table().isEmpty() ? "the schema (" + write.command() + ")" : write.table();
            Tally tally = byTable.computeIfAbsent(table + where, any -> new Tally());
            tally.inserted += write.command().equals("INSERT") ? write.rows() : 0;
            // JPA completes the rows that it has just inserted.
            boolean completes =
                    byFactory && tally.inserted > 0 && write.command().equals("UPDATE");
            tally.changedOtherwise |= !write.command().equals("INSERT") && !completes;
            tally.byFactory |= byFactory;
        }
    }

    /** Counts the rows that cleanup has deleted. Those that Greenroom inserted itself are counted with a minus. */
    synchronized void removed(String table, long rows) {
        removed.merge(table, rows, Long::sum);
    }

    synchronized void report() {
        CleanupProperties.Writes mode = environment.settings().applicationWrites();
        byTable.forEach((table, tally) -> {
            if (!tally.changedOtherwise && tally.inserted <= removed.getOrDefault(table, 0L)) {
                return;
            }
            // Neither fails the run: the test may have removed its data in a way that its SQL does not show.
            if (mode == CleanupProperties.Writes.UNDO) {
                leave(
                        "changes to " + table + ", made by " + owner,
                        new LeftoverReason("no trigger records them", "revert them with cleanup.defer"));
            } else if (tally.byFactory) {
                leave(
                        "what a factory wrote to " + table + ", for " + owner,
                        new LeftoverReason(
                                "its persist wrote through the application, and no trigger recorded which rows",
                                "set greenroom.cleanup.application-writes=undo, or persist through the database seeder"));
            } else if (mode == CleanupProperties.Writes.REPORT) {
                environment.summary().changed("possibly " + table, owner);
            }
        });
    }

    private void leave(String what, LeftoverReason reason) {
        environment
                .summary()
                .leftBehind()
                .add(UndoResult.blocked("possibly " + what, reason).explainLeak());
    }
}
