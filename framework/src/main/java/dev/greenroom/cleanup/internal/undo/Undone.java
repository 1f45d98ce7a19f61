package dev.greenroom.cleanup.internal.undo;

import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Reference;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Set;

/**
 * What one transaction of an undo has done.
 *
 * @param rows the rows that had changes taken back
 * @param detached the rows that stay without their parent, as ON DELETE SET NULL says
 * @param grownTables the tables to which the application's triggers or rules added rows meanwhile
 * @param remarks what did not come back
 */
public record Undone(List<RewoundRow> rows, List<Detached> detached, Set<String> grownTables, List<Leftover> remarks) {

    public record Detached(StoredRow child, Reference reference, Table parent) {

        /** For rows of one reference. */
        public static Leftover leftover(List<Detached> rows) {
            Detached first = rows.get(0);
            return new Leftover(
                    (rows.size() == 1
                                    ? ""
                                    : rows.size() + " rows of "
                                            + first.child.table().wholeName() + ", such as ") + first.child
                            + ", detached from a deleted row of " + first.parent.wholeName(),
                    Obstacle.forGood(
                            "the foreign key on " + String.join(", ", first.reference.childColumns())
                                    + " says ON DELETE SET NULL or SET DEFAULT, so the row stays without its reference",
                            "if the row is the test's, claim it with cleanup.rows; if it is older, restore it with cleanup.defer"));
        }
    }
}
