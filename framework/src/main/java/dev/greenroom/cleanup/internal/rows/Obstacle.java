package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Secrets;

/**
 * Why something was not taken back, and what would resolve that.
 *
 * @param lasting whether no later try could do better, so that it is reported once and then given up
 */
public record Obstacle(String reason, String action, boolean lasting) {

    public static Obstacle forNow(String reason, String action) {
        return new Obstacle(reason, action, false);
    }

    public static Obstacle forGood(String reason, String action) {
        return new Obstacle(reason, action, true);
    }

    /** The ledger keeps such a change, since it may hold the only copy of a row. */
    public static Obstacle blocked(String reason) {
        return forNow(reason, "resolve that and sweep; to give the change up, delete it from the ledger");
    }

    public static Obstacle stillReferenced(Object row, Object child) {
        return forNow(
                row + " is still referenced by " + child + ", which is not the test's",
                "if nobody needs that row, delete it; the next run then removes the rest");
    }

    public static Obstacle reloaded(StoredRow row) {
        return forGood(
                row.table().wholeName() + " was truncated or rewritten since, so " + row
                        + " may be somebody else's row",
                "if it is the test's, correct it by hand");
    }

    public static Obstacle unreadable(String reason, Table table) {
        return forNow(
                reason + " " + table.wholeName() + ", which this user cannot read in full",
                "grant SELECT on it, and BYPASSRLS if it has row-level security");
    }

    public static Obstacle of(Throwable failure) {
        return forNow(Secrets.mask(requireNonNullElse(failure.getMessage(), failure.toString())), "");
    }
}
