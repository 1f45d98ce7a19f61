package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;

/**
 * How far the serial columns of some tables had got before a test created its rows.
 *
 * @param values under a table's storage, its highest key; under a sequence's name, its last value
 */
public record KeyMarks(Map<String, Long> values) {

    public static final KeyMarks NONE = new KeyMarks(Map.of());

    /** Null if this user may not read the sequence, or it is unused. */
    private static final String POSITION =
            "SELECT CASE WHEN has_sequence_privilege(s, 'SELECT, USAGE') THEN pg_sequence_last_value(s) END FROM CAST(?::oid AS regclass) s";

    /** Reads the marks of a table and of all that refer to it, directly or not. A table that is locked goes without. */
    public static KeyMarks read(Table root, Snapshot snapshot) {
        Map<String, Long> values = new TreeMap<>();
        Set<Long> seen = new HashSet<>(Set.of(root.oid()));
        Deque<Table> next = new ArrayDeque<>(List.of(root));
        RowFinder before = snapshot.newFinder();
        while (!next.isEmpty()) {
            Table table = next.remove();
            snapshot.unlessLocked(() -> before.referencesTo(table.oid()).stream()
                    .filter(reference -> !reference.keepsChildren())
                    .map(Reference::child)
                    .filter(child -> child.access().readable() && seen.add(child.oid()))
                    .forEach(next::add));
            table.serialColumn()
                    .ifPresent(column -> snapshot.unlessLocked(() -> read(table, column, before.session(), values)));
        }
        return new KeyMarks(values);
    }

    private static void read(Table table, Column column, SqlSession before, Map<String, Long> values) {
        Optional<Long> position = position(column, before);
        position.ifPresent(last -> values.put(nameOf(column), last));
        // The highest key is read only where an index has it, or where there is no other mark.
        boolean indexed = table.key().indexOf(column.name()) == 0;
        if (!table.access().filtered() && (indexed || position.isEmpty())) {
            values.put(
                    table.storage(),
                    before.one(
                            Long.class,
                            "SELECT coalesce(max(" + column.sql() + ")::bigint, ?) FROM " + table.sql(),
                            Long.MIN_VALUE));
        }
    }

    private static Optional<Long> position(Column column, SqlSession session) {
        return column.sequence() == 0
                ? Optional.empty()
                : session.query(row -> Optional.ofNullable(row.getObject(1, Long.class)), POSITION, column.sequence())
                        .get(0);
    }

    private static String nameOf(Column column) {
        return "sequence " + column.sequence();
    }

    /** Accepts a row whose number its table's sequence has issued since the mark. */
    Predicate<StoredRow> issuedSince(Table table, RowFinder now) {
        Column column = table.serialColumn().orElse(null);
        Long mark = column == null ? null : values.get(nameOf(column));
        if (column == null || mark == null) {
            return row -> false;
        }
        // Rows that were loaded with ids of their own may be ahead of the sequence.
        long floor = Math.max(mark, values.getOrDefault(table.storage(), mark));
        long last = position(column, now.session()).orElse(mark);
        return row -> row.serial() > floor && row.serial() <= last;
    }

    boolean isAboveHighestKey(StoredRow row, RowFinder now) {
        Long highest = values.get(row.table().storage());
        if (highest != null) {
            return row.serial() > highest;
        }
        // A partition that has a key and foreign keys of its own may have a mark of its own.
        Table own = now.schema().table(row.place().relation());
        Long ofPartition = own.oid() == row.table().oid() ? null : values.get(own.storage());
        return ofPartition != null
                && now.at(own, Set.of(row.place())).stream().anyMatch(same -> same.serial() > ofPartition);
    }
}
