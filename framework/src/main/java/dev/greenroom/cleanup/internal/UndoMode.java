package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.journal.LastSeen;
import dev.greenroom.cleanup.internal.rows.Snapshot;
import org.jspecify.annotations.Nullable;

/**
 * When an undo takes place, which decides what it can prove.
 *
 * @param snapshot the test's, while it runs
 * @param rowsAreRecorded whether the rows of an API resource go with the owner's recorded changes
 * @param lastSeen when the entry's run died or ended, in a sweep
 */
record UndoMode(
        boolean testIsRunning,
        @Nullable Snapshot snapshot,
        @Nullable LastSeen lastSeen,
        boolean dryRun,
        boolean rowsAreRecorded) {
    static final UndoMode AFTER_THE_TEST = new UndoMode(false, null, null, false, false);

    static UndoMode whileRunning(@Nullable Snapshot snapshot) {
        return new UndoMode(true, snapshot, null, false, false);
    }

    static UndoMode withRecordedRows() {
        return new UndoMode(true, null, null, false, true);
    }

    static UndoMode sweep(@Nullable LastSeen lastSeen, boolean dryRun) {
        return new UndoMode(false, null, lastSeen, dryRun, false);
    }
}
