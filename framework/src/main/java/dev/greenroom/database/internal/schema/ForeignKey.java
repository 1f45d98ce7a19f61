package dev.greenroom.database.internal.schema;

import java.util.List;

/**
 * A foreign key, seen from the table that it refers to.
 *
 * @param readable whether this user may read the child table at all
 * @param filtered whether row-level security hides some of its rows from this user
 */
public record ForeignKey(
        String name,
        long child,
        List<String> childColumns,
        long parent,
        List<String> parentColumns,
        char onDelete,
        boolean readable,
        boolean filtered) {

    public boolean cascades() {
        return onDelete == 'c';
    }

    /** Whether a child survives its parent, through SET NULL or SET DEFAULT. */
    public boolean letsGo() {
        return onDelete == 'n' || onDelete == 'd';
    }
}
