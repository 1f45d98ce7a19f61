package dev.greenroom.cleanup.internal.undo;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.cleanup.internal.triggers.KeptTables;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.Map;

/**
 * What an undo may assume.
 *
 * @param run the tag of the run that undoes
 * @param testOwned the tables that only tests write to
 * @param explanations why inference has left some rows, which says more than that they are in the way
 */
public record UndoRules(
        String run, KeptTables kept, Collection<String> testOwned, Map<StoredRow, Obstacle> explanations) {

    /** A row that the database seeder has inserted is removed from any table. */
    boolean keeps(Change change, Table table) {
        return change.isRecorded() && change.source() != Source.SEEDER && kept.contains(table);
    }
}
