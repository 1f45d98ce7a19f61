package dev.greenroom.cleanup.internal.inference;

import dev.greenroom.cleanup.internal.ledger.LastSeen;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Judges rows without a snapshot. A row is new if it was written while the run was alive, and its key either holds a new row's or was
 * issued by its sequence during the run.
 *
 * @param testOwned the tables in which every row counts as the tests'
 * @param sequences null if keys are to prove nothing
 * @param lastSeen null if the run is still alive
 */
public record AgesAfterwards(
        Collection<String> testOwned,
        @Nullable Sequences sequences,
        @Nullable LastSeen lastSeen) implements Ages {

    /** For rows that have been judged once already, with more to go by. */
    public static Ages byTheSettingAlone(Collection<String> testOwned) {
        return new AgesAfterwards(testOwned, null, null);
    }

    @Override
    public Map<StoredRow.Place, Obstacle> doubts(List<StoredRow> rows, boolean keyIsNew, Rows now) {
        Table table = rows.get(0).table();
        Map<StoredRow.Place, Obstacle> doubts = new HashMap<>();
        if (table.isAmong(testOwned)) {
            return doubts;
        }
        Predicate<StoredRow> isNew =
                sequences == null ? row -> false : keyIsNew ? row -> true : sequences.issuedSince(table, now);
        for (StoredRow row : rows) {
            if (lastSeen != null && lastSeen.isBefore(row)) {
                doubts.put(row.place(), Ages.late(row));
            } else if (!isNew.test(row)) {
                doubts.put(row.place(), Ages.unproven(row, ""));
            }
        }
        return doubts;
    }

    @Override
    public boolean vouchesFor(StoredRow row, Rows now) {
        return row.table().isAmong(testOwned) || (sequences != null && (lastSeen == null || !lastSeen.isBefore(row)));
    }
}
