package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.cleanup.internal.rows.StoredRow;

/**
 * The last moment at which a run is known to have been alive. Part of the ledger's format.
 *
 * @param transaction the database's newest transaction at that moment
 */
public record LastSeen(long transaction) {

    public boolean isBefore(StoredRow row) {
        return row.wasWrittenSince(transaction + 1);
    }
}
