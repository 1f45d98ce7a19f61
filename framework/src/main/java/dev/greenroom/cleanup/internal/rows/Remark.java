package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.schema.Table;
import java.util.List;

/**
 * Something that an undo has left or may have left, and that trying again would not change. It is reported once.
 *
 * @param rows the rows that it is about, if they are known
 */
public record Remark(String what, String reason, String action, List<StoredRow> rows) {

    public static Remark possibly(String what, String reason, String action) {
        return new Remark("possibly " + what, reason, action, List.of());
    }

    static Remark detached(List<StoredRow> rows, Reference reference) {
        return new Remark(
                (rows.size() == 1 ? "" : rows.size() + " rows of " + reference.child() + ", such as ") + rows.get(0)
                        + ", detached from a deleted row of " + reference.parent(),
                "the foreign key on " + String.join(", ", reference.childColumns())
                        + " says ON DELETE SET NULL or SET DEFAULT, so the row stays without its reference",
                "if the row is the test's, claim it with cleanup.rows; if it is older, restore it with cleanup.defer",
                rows);
    }

    /** False if its rows have been deleted since. */
    public boolean stillHolds(RowFinder now) {
        if (rows.isEmpty()) {
            return true;
        }
        Table table = rows.get(0).table();
        return table.key().isEmpty()
                || !now.withKeysOf(table, table.key(), rows).isEmpty();
    }
}
