package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.toMap;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/** Proof for when the snapshot is gone: a key above the highest that the table had before the test is a new row's. */
public record HighestKeyCheck(Map<String, Long> highest, Set<String> testOwned) implements NewRowCheck {

    /** Reads the marks of a table and of all that refer to it, directly or not. */
    public static Map<String, Long> read(Table root, SqlSession before) {
        SchemaReader schema = new SchemaReader(before);
        Map<String, Long> highest = new TreeMap<>();
        Set<Long> seen = new HashSet<>(Set.of(root.oid()));
        Deque<Table> next = new ArrayDeque<>(List.of(root));
        while (!next.isEmpty()) {
            Table table = next.remove();
            table.surrogateKey()
                    .filter(key -> !key.type().equals("uuid"))
                    .ifPresent(key -> highest.put(
                            table.storage(),
                            before.one(
                                    Long.class,
                                    "SELECT coalesce(max(" + key.sql() + ")::bigint, ?) FROM " + table.only(),
                                    Long.MIN_VALUE)));
            schema.referringTo(table).stream()
                    .filter(key -> key.readable() && !key.filtered() && seen.add(key.child()))
                    .forEach(key -> next.add(schema.table(key.child())));
        }
        return highest;
    }

    @Override
    public Map<StoredRow.Place, LeftoverReason> doubts(
            Table table, List<StoredRow> rows, boolean seeded, RowFinder now) {
        if (seeded || testOwned.contains(table.toString()) || testOwned.contains(table.schema() + "." + table.name())) {
            return Map.of();
        }
        Long mark = table.surrogateKey().isPresent() ? highest.get(table.storage()) : null;
        return rows.stream()
                .filter(row -> mark == null || Long.parseLong(row.key().get(0)) <= mark)
                .collect(toMap(StoredRow::place, LeftoverReason::unproven));
    }
}
