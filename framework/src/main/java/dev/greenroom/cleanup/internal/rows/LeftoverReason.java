package dev.greenroom.cleanup.internal.rows;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.Secrets;

/** Why something was not removed, and what would resolve that. */
public record LeftoverReason(String reason, String action, boolean isOldRow) {

    public LeftoverReason(String reason, String action) {
        this(reason, action, false);
    }

    static LeftoverReason old(StoredRow row) {
        return new LeftoverReason(
                row + " existed before the test",
                "restore that row in the test or with cleanup.defer, and call cleanup.rows before the application creates a row",
                true);
    }

    static LeftoverReason unproven(StoredRow row) {
        return new LeftoverReason(
                "nothing proves that " + row + " is new",
                "remove that row by hand; or, if only tests write to its table, add " + row.table()
                        + " to greenroom.cleanup.test-owned-tables");
    }

    public static LeftoverReason of(Throwable failure) {
        return new LeftoverReason(Secrets.mask(requireNonNullElse(failure.getMessage(), failure.toString())), "");
    }
}
