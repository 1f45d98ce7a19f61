package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.Secrets;

/**
 * Why something was not removed, and what would resolve that.
 *
 * @param isDoubt whether the reason is that a row is not known to be new
 */
public record LeftoverReason(String reason, String action, boolean isDoubt) {

    public LeftoverReason(String reason, String action) {
        this(reason, action, false);
    }

    static LeftoverReason old(StoredRow row) {
        return new LeftoverReason(
                row + " existed before the test",
                "restore that row in the test or with cleanup.defer, and call cleanup.rows before the application creates a row",
                true);
    }

    static LeftoverReason unproven(StoredRow row, String because) {
        return new LeftoverReason(
                "nothing proves that " + row + " is new" + (because.isEmpty() ? "" : ", because " + because),
                "delete that row by hand; or, if only tests write to its table, add " + row.table()
                        + " to greenroom.cleanup.test-owned-tables",
                true);
    }

    static LeftoverReason late(StoredRow row) {
        return new LeftoverReason(
                row + " was written after the run had ended, so it may be somebody else's",
                "if nobody needs that row, delete it by hand and sweep again");
    }

    public static LeftoverReason of(Throwable failure) {
        if (failure instanceof RowRemoval.Refused refused) {
            return refused.reason();
        }
        return new LeftoverReason(Secrets.mask(requireNonNullElse(failure.getMessage(), failure.toString())), "");
    }
}
