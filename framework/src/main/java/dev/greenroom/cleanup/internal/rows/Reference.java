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
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Columns of one table that refer to another.
 *
 * @param relations the partitions and heirs of the child in which they do. Those that lack the foreign key count too, since their columns
 *     mean the same, unless some of them refer to yet another table.
 * @param cascading the relations from which PostgreSQL itself deletes children
 * @param detaching the relations in which PostgreSQL sets the columns to null or to their default
 * @param keepsChildren whether every foreign key behind it lets a child outlive its parent
 */
record Reference(
        Table child,
        List<String> childColumns,
        Table parent,
        List<String> parentColumns,
        Set<Long> relations,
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
                .map(keys -> merge(keys, schema))
                .toList();
    }

    private static Reference merge(List<ForeignKey> keys, SchemaReader schema) {
        ForeignKey first = keys.get(0);
        Table child = schema.wholeTable(first.child());
        Set<Long> declaring = relationsWith(keys, any -> true, schema);
        boolean ambiguous =
                !declaring.containsAll(child.relations()) && schema.countParents(child, first.childColumns()) > 1;
        return new Reference(
                child,
                first.childColumns(),
                schema.wholeTable(first.parent()),
                first.parentColumns(),
                ambiguous ? declaring : child.relations(),
                relationsWith(keys, ForeignKey.OnDelete.CASCADE::equals, schema),
                relationsWith(keys, ForeignKey.OnDelete.DETACH::equals, schema),
                keys.stream().allMatch(key -> key.onDelete() == ForeignKey.OnDelete.DETACH));
    }

    private static Set<Long> relationsWith(
            List<ForeignKey> keys, Predicate<ForeignKey.OnDelete> action, SchemaReader schema) {
        return keys.stream()
                .filter(key -> action.test(key.onDelete()))
                .map(key -> schema.table(key.child()))
                .flatMap(table -> table.partitioned() ? table.relations().stream() : Stream.of(table.oid()))
                .collect(toSet());
    }

    boolean keeps(StoredRow row) {
        return keepsChildren || detaching.contains(row.place().relation());
    }
}
