package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.changes.ChangeRecord;
import dev.greenroom.cleanup.internal.changes.ChangeUndo;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.database.internal.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/** Puts the changes that an undo has left into the words of the run's summary. */
final class ChangeLeftovers {

    private ChangeLeftovers() {}

    /** The headline has the first reason, since the summary shows no more. */
    static List<UndoResult> of(Map<ChangeUndo.Place, ChangeUndo.Left> left) {
        List<UndoResult> results = new ArrayList<>();
        left.forEach((place, changes) -> {
            UndoResult result = UndoResult.of(count(changes.changes(), place.table()) + ", made by " + place.test()
                    + ": " + changes.examples().iterator().next().reason());
            changes.examples()
                    .forEach(
                            obstacle -> result.reasons().add(new LeftoverReason(obstacle.reason(), obstacle.action())));
            results.add(result);
        });
        return results;
    }

    /** What is in the record, out of this user's sight. */
    static List<UndoResult> unreadable(ChangeRecord.Scope scope, Database database) {
        return database.inTransaction(session -> new ChangeRecord(session).pending(scope)).stream()
                .filter(pending -> !pending.readable())
                .map(pending -> UndoResult.blocked(
                        count(pending.changes(), pending.table()) + ", made by run " + scope.run(),
                        new LeftoverReason(
                                "this user cannot read all of that table",
                                "grant SELECT on it, and BYPASSRLS if it has row-level security; then sweep")))
                .toList();
    }

    static String count(long changes, String table) {
        return changes + (changes == 1 ? " change to " : " changes to ") + table;
    }
}
