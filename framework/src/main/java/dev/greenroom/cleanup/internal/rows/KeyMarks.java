package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * How far the serial columns of some tables had got before a test created its rows.
 *
 * @param values under a table's storage, its highest key; under that and a suffix, its sequence's last value and file
 */
public record KeyMarks(Map<String, Long> values) {

    /**
     * Where a sequence is.
     *
     * @param file it changes when the sequence is restarted
     * @param last null if the sequence is unused, or this user may not read it
     */
    private record Position(long file, @Nullable Long last) {}

    private static final String POSITION =
            "SELECT pg_relation_filenode(s), CASE WHEN has_sequence_privilege(s, 'SELECT, USAGE') THEN pg_sequence_last_value(s) END FROM CAST(?::oid AS regclass) s";

    private static final String LAST_VALUE = " sequence";
    private static final String FILE = " sequence file";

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
        Optional<Position> sequence = position(column, before);
        sequence.ifPresent(found -> values.put(table.storage() + FILE, found.file()));
        // An unused sequence does not show where it will start, which does not matter if the table has never had a row.
        Optional<Long> position = sequence.map(Position::last)
                .or(() -> sequence.filter(any -> hasNoPages(table, before)).map(any -> Long.MIN_VALUE));
        position.ifPresent(last -> values.put(table.storage() + LAST_VALUE, last));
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

    private static boolean hasNoPages(Table table, SqlSession session) {
        return session.one(
                Boolean.class,
                "SELECT coalesce(sum(pg_relation_size(relation)), 0) = 0 FROM unnest(?::text[]::oid[]) relation",
                table.relations().stream().map(String::valueOf).toList());
    }

    private static Optional<Position> position(Column column, SqlSession session) {
        return column.sequence() == 0
                ? Optional.empty()
                : session
                        .query(
                                row -> new Position(row.getLong(1), row.getObject(2, Long.class)),
                                POSITION,
                                column.sequence())
                        .stream()
                        .findFirst();
    }

    /** Whether the table's sequence is known to have been restarted since the marks, so that it issues the same numbers again. */
    boolean wasRestarted(Table table, RowFinder now) {
        Long file = values.get(table.storage() + FILE);
        return file != null
                && table.serialColumn()
                        .flatMap(column -> position(column, now.session()))
                        .filter(position -> position.file() == file)
                        .isEmpty();
    }

    /** Accepts a row whose number its table's sequence has issued since the mark. */
    Predicate<StoredRow> issuedSince(Table table, RowFinder now) {
        Long mark = values.get(table.storage() + LAST_VALUE);
        if (mark == null) {
            return row -> false;
        }
        // Rows that were loaded with ids of their own may be ahead of the sequence.
        long floor = Math.max(mark, values.getOrDefault(table.storage(), mark));
        long last = table.serialColumn()
                .flatMap(column -> position(column, now.session()))
                .filter(position -> Objects.equals(position.file(), values.get(table.storage() + FILE)))
                .map(Position::last)
                .orElse(mark);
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
