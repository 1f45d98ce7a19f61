package dev.greenroom.cleanup.internal.inference;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows that some rows refer to. */
final class Parents {

    /** {@code row} is null if this user cannot find it. */
    record Parent(
            Table table,
            List<String> childColumns,
            @Nullable StoredRow row) {}

    private Parents() {}

    static Map<StoredRow.Place, List<Parent>> of(Collection<StoredRow> children, Rows rows) {
        Map<StoredRow.Place, List<Parent>> parents = new HashMap<>();
        children.forEach(child -> parents.put(child.place(), new ArrayList<>()));
        StoredRow.byTable(children).forEach((table, some) -> {
            // A partition that lacks its siblings' foreign key means the same by those columns.
            Set<ForeignKey> keys = new LinkedHashSet<>(table.parents());
            for (ForeignKey key : rows.schema().table(table.root()).parents()) {
                if (table.parents().stream().noneMatch(own -> own.childColumns().equals(key.childColumns()))) {
                    keys.add(key);
                }
            }
            Set<Object> seen = new HashSet<>();
            for (ForeignKey key : keys) {
                if (table.columnNames().containsAll(key.childColumns())
                        && seen.add(List.of(key.childColumns(), key.parent()))) {
                    follow(table, key, some, rows, parents);
                }
            }
        });
        return parents;
    }

    private static void follow(
            Table table,
            ForeignKey key,
            List<StoredRow> children,
            Rows rows,
            Map<StoredRow.Place, List<Parent>> parents) {
        Table parent = rows.schema().table(key.parent());
        List<StoredRow> referring = children.stream()
                .filter(child -> !child.valuesOf(key.childColumns()).contains(null))
                .toList();
        Set<List<@Nullable String>> keys = referring.stream()
                .map(child -> child.valuesOf(key.childColumns()))
                .collect(toSet());
        List<StoredRow> matching =
                parent.access().allows("SELECT") ? rows.matching(parent, key.parentColumns(), keys) : List.of();
        Map<List<@Nullable String>, StoredRow> byKey = new HashMap<>();
        (parent.partitioned() ? rows.at(StoredRow.placesOf(matching)) : matching)
                .forEach(row -> byKey.put(row.valuesOf(key.parentColumns()), row));
        boolean declared = key.child() == table.oid() || key.child() == table.root();
        for (StoredRow child : referring) {
            StoredRow row = byKey.get(child.valuesOf(key.childColumns()));
            if (row != null || declared || parent.access().hidesRows()) {
                requireNonNull(parents.get(child.place())).add(new Parent(parent, key.childColumns(), row));
            }
        }
    }
}
