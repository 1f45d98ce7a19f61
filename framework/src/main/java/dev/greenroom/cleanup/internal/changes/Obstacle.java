package dev.greenroom.cleanup.internal.changes;

import java.util.Collection;

/** Why a change was not undone, and what would resolve that. */
public record Obstacle(String reason, String action) {

    static Obstacle later(String row, Change other) {
        return new Obstacle(
                row + " has a later change by " + other.test() + ", which has to be undone first",
                "sweep once that run has ended");
    }

    static Obstacle overwritten(String row, Collection<String> columns) {
        return new Obstacle(
                row + " was changed by somebody else, in " + String.join(", ", columns),
                "correct it by hand; if a background job writes to the table, add that to greenroom.cleanup.keep-tables or test-owned-tables");
    }

    static Obstacle missing(String row) {
        return new Obstacle(
                row + " was not found: somebody else has deleted it, or changed what identifies it",
                "unless it was deleted, look for it by hand");
    }

    /** The record keeps such a change, since it may hold the only copy of a row. */
    static Obstacle blocked(String reason) {
        return new Obstacle(
                reason, "resolve that and sweep; to give the change up, delete it from greenroom_changes.change");
    }
}
