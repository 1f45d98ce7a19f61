package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.ledger.LedgerSchema;
import dev.greenroom.cleanup.internal.ledger.TableLedger;
import dev.greenroom.cleanup.internal.released.OldRecord;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.database.internal.Database;
import dev.greenroom.support.internal.LabelledMessage;

/** Removes Greenroom's triggers and its ledger from a database. */
public final class Installation {

    private Installation() {}

    /** What runs have installed goes with the last of them. The ledger stays for as long as it holds anything. */
    static void removeIfLast(Database database, TableLedger ledger) {
        LedgerSchema.whileLocked(database, () -> {
            boolean last = LedgerSchema.exists(database) && !ledger.hasLiveRuns();
            if (last) {
                boolean lasting = LedgerSchema.isLasting(database);
                new Triggers(database).remove(!lasting);
                if (!lasting) {
                    LedgerSchema.dropIfEmpty(database);
                }
            }
            return last;
        });
    }

    /** Also removes what a DBA, or version 0.1.0, has installed. Returns whether there was anything to remove. */
    public static boolean remove(SeedingEnvironment environment) {
        Database database = environment.database();
        OldRecord old = new OldRecord(database, RunTag.of(environment.run()));
        return LedgerSchema.whileLocked(database, () -> {
            boolean hasLedger = LedgerSchema.exists(database);
            // The ledger may hold the only copy of deleted rows.
            if (!old.runs().isEmpty() || (hasLedger && LedgerSchema.hasRuns(database))) {
                throw LabelledMessage.of("The triggers stay, because runs are using them or have changes left to undo")
                        .action("wait for those runs, and run sweep; to give their changes up, run DROP SCHEMA "
                                + (old.runs().isEmpty() ? LedgerSchema.NAME : "greenroom_changes") + " CASCADE")
                        .asIllegalState();
            }
            boolean hasOld = old.exists();
            if (hasOld) {
                old.drop();
            }
            if (hasLedger) {
                new Triggers(database).remove(true);
                LedgerSchema.letGo(database);
                LedgerSchema.dropIfEmpty(database);
            }
            return hasOld || hasLedger;
        });
    }
}
