package dev.greenroom.cleanup.internal.ledger;

import java.util.List;

/** The changes in another run's file. That grows for as long as the run lasts, so each look reads only what is new. */
final class FollowedFile {

    private final LedgerFile file;
    private final MemoryEntries entries = new MemoryEntries();
    private long position;

    FollowedFile(LedgerFile file) {
        this.file = file;
    }

    synchronized List<Change> changes() {
        try {
            // The last line is read again, and taking the same step twice in a row changes nothing.
            LedgerFile.Lines<MemoryEntries.Step> steps =
                    file.readFrom(position, MemoryEntries.Step.class, LedgerFile.FORMAT);
            steps.values().forEach(entries::replay);
            position = steps.lastStart();
        } catch (LedgerFile.Unreadable ignored) {
            // The sweep of that run reports it.
        }
        return entries.changes();
    }
}
