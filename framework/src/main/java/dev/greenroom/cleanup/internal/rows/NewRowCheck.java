package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Map;

/** Evidence that rows did not exist before a test. */
public interface NewRowCheck {

    /**
     * Why each row that cannot be shown to be new must stay.
     *
     * @param seeded whether the rows have keys that the test seeded, which then need no proof of their own
     */
    Map<StoredRow.Place, LeftoverReason> doubts(Table table, List<StoredRow> rows, boolean seeded, RowFinder now);
}
