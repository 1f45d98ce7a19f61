package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/**
 * Columns of one table that refer to another. It counts for all partitions and heirs of the child, also for those that lack the
 * foreign key, since their columns mean the same.
 *
 * @param cascading the relations from which PostgreSQL itself deletes children
 * @param detaching the relations in which PostgreSQL sets the columns to null or to their default
 * @param keepsChildren whether every foreign key behind it lets a child outlive its parent
 */
record Reference(
        Table child,
        List<String> childColumns,
        Table parent,
        List<String> parentColumns,
        Set<Long> cascading,
        Set<Long> detaching,
        boolean keepsChildren) {

    /** The references to the rows of a relation. */
    static List<Reference> to(long relation, SchemaReader schema) {
        return schema.referringTo(relation).stream()
                .collect(groupingBy(
                        key -> List.of(
                                schema.wholeTable(key.child()).oid(),
                                key.childColumns(),
                                schema.wholeTable(key.parent()).oid(),
                                key.parentColumns()),
                        LinkedHashMap::new,
                        toList()))
                .values()
                .stream()
                .map(keys -> new Reference(
                        schema.wholeTable(keys.get(0).child()),
                        keys.get(0).childColumns(),
                        schema.wholeTable(keys.get(0).parent()),
                        keys.get(0).parentColumns(),
                        relationsWith(ForeignKey.OnDelete.CASCADE, keys, schema),
                        relationsWith(ForeignKey.OnDelete.DETACH, keys, schema),
                        keys.stream().allMatch(key -> key.onDelete() == ForeignKey.OnDelete.DETACH)))
                .toList();
    }

    private static Set<Long> relationsWith(ForeignKey.OnDelete action, List<ForeignKey> keys, SchemaReader schema) {
        return keys.stream()
                .filter(key -> key.onDelete() == action)
                .map(key -> schema.table(key.child()))
                .flatMap(table -> table.partitioned() ? table.relations().stream() : Stream.of(table.oid()))
                .collect(toSet());
    }

    boolean keeps(StoredRow row) {
        return keepsChildren || detaching.contains(row.place().relation());
    }
}
