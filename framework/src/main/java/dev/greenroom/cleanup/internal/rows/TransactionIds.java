package dev.greenroom.cleanup.internal.rows;

/** A row shows the lower 32 bits of a transaction id, and those wrap around. */
final class TransactionIds {

    private TransactionIds() {}

    /** Positive if {@code id} was assigned after {@code other}, negative if before. */
    static int distance(long id, long other) {
        return (int) (id - other);
    }

    /** For a parameter that is cast to {@code xid}. */
    static String text(long id) {
        return Integer.toUnsignedString((int) id);
    }
}
