package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.schema.Table;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Judges whether rows are new, so that cleanup may delete them. {@link SnapshotCheck} does so while the test runs, and
 * {@link HighestKeyCheck} once its snapshot is gone.
 */
public interface NewRowCheck {

    /** What is known about the keys of the rows in question. */
    enum Key {
        /** The test seeded a row with this very key. */
        SEEDED,
        /** It includes a reference to a row that is known to be new. */
        HOLDS_NEW_KEY,
        UNKNOWN
    }

    /** Returns, for each row that cannot be shown to be new, why it must stay. */
    Map<StoredRow.Place, LeftoverReason> doubts(Table table, List<StoredRow> rows, Key key, RowFinder now);

    /** The values that a row with this key had before the test, if that is known. */
    default Optional<List<@Nullable String>> valuesBefore(StoredRow row) {
        return Optional.empty();
    }
}
