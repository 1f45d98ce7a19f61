package dev.greenroom.cleanup.internal.undo;

import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

/** Judges what the application's triggers, rules and cascades do to other rows when an owner's are deleted. */
final class SideEffects {

    private static final Pattern NUMBER =
            Pattern.compile("smallint|integer|bigint|numeric|real|double precision|money");

    private final Rows rows;
    private final List<StoredRow> candidates;

    private SideEffects(Rows rows, List<StoredRow> candidates) {
        this.rows = rows;
        this.candidates = candidates;
    }

    /** Call it between a first go that was rolled back and a second. */
    static SideEffects before(List<Table> tables, long transaction, Rows rows) {
        List<StoredRow> candidates = new ArrayList<>();
        for (Table table : tables) {
            if (table.access().hidesRows()) {
                throw new Refusal(Obstacle.unreadable("deleting would also change or delete rows of", table));
            }
            candidates.addAll(rows.touchedSince(table, transaction));
        }
        return new SideEffects(rows, candidates);
    }

    /** Throws unless each row that the second go has touched was expected, is only a counter's, or is in a table of the tests. */
    void judge(Set<StoredRow.Place> expected, Collection<String> testOwned) {
        Set<StoredRow.Place> untouched = StoredRow.placesOf(rows.at(StoredRow.placesOf(candidates)));
        List<StoredRow> deleted = new ArrayList<>();
        for (StoredRow row : candidates) {
            if (untouched.contains(row.place()) || expected.contains(row.place())) {
                continue;
            }
            List<StoredRow> now = rows.matching(row.table(), row.table().key(), List.of(row.key()));
            if (now.isEmpty()) {
                deleted.add(row);
            } else if (!row.table().isAmong(testOwned) && !isCounting(row, now.get(0))) {
                throw harmful("change " + row, List.of());
            }
        }
        if (!deleted.isEmpty()) {
            throw harmful("delete " + deleted.get(0), deleted);
        }
    }

    /** Whether nothing has changed but amounts, and with them times such as {@code updated_at}. */
    private static boolean isCounting(StoredRow before, StoredRow after) {
        boolean amounts = false;
        boolean times = false;
        for (Column column : before.table().columns()) {
            if (Objects.equals(
                    before.values().get(column.name()), after.values().get(column.name()))) {
                continue;
            }
            if (NUMBER.matcher(column.type()).matches() && !RowNames.mayRefer(before.table(), column)) {
                amounts = true;
            } else if (column.type().startsWith("timestamp")) {
                times = true;
            } else {
                return false;
            }
        }
        return amounts || !times;
    }

    static Refusal harmful(String harm, List<StoredRow> deleted) {
        return new Refusal(
                Obstacle.forNow(
                        "a trigger, a rule or a cascade would also " + harm + ", which is not the test's",
                        "delete the seeded row in the test, as the application would; or, to allow changes to a table, add it to greenroom.cleanup.test-owned-tables"),
                deleted);
    }
}
