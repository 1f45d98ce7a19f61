package dev.greenroom.cleanup.internal.rows;

import dev.greenroom.database.internal.schema.ForeignKey;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Columns of one table that refer to another.
 *
 * @param relations the partitions and heirs of the child in which they do. Those that lack the foreign key count too, since their columns
 *     mean the same, unless some of them refer to yet another table.
 * @param declared what the foreign key says, for each relation that has it
 */
public record Reference(
        Table child,
        List<String> childColumns,
        List<String> parentColumns,
        Set<Long> relations,
        Map<Long, ForeignKey.OnDelete> declared) {

    /** The references to the rows of a table or a partition. */
    public static List<Reference> to(Table parent, SchemaReader schema) {
        Map<List<Object>, List<ForeignKey>> alike = new LinkedHashMap<>();
        for (ForeignKey key : parent.children()) {
            List<Object> kind = List.of(schema.wholeTable(key.child()), key.childColumns(), key.parentColumns());
            alike.computeIfAbsent(kind, any -> new ArrayList<>()).add(key);
        }
        return alike.values().stream().map(keys -> merge(keys, parent, schema)).toList();
    }

    private static Reference merge(List<ForeignKey> keys, Table parent, SchemaReader schema) {
        ForeignKey first = keys.get(0);
        Table child = schema.wholeTable(first.child());
        Map<Long, ForeignKey.OnDelete> declared = new HashMap<>();
        for (ForeignKey key : keys) {
            Table declaring = schema.table(key.child());
            (declaring.partitioned() ? declaring.leaves() : Set.of(declaring.oid()))
                    .forEach(relation -> declared.put(relation, key.onDelete()));
        }
        boolean ambiguous = !declared.keySet().containsAll(child.leaves())
                && child.parents().stream()
                        .anyMatch(other -> other.childColumns().equals(first.childColumns())
                                && schema.table(other.parent()).root() != parent.root());
        return new Reference(
                child,
                first.childColumns(),
                first.parentColumns(),
                ambiguous ? declared.keySet() : child.leaves(),
                declared);
    }

    /** Whether a child in this relation outlives its parent, as ON DELETE SET NULL or SET DEFAULT says. */
    public boolean detaches(long relation) {
        return declared.containsKey(relation)
                ? declared.get(relation) == ForeignKey.OnDelete.DETACH
                : declared.values().stream().allMatch(ForeignKey.OnDelete.DETACH::equals);
    }

    public boolean cascades(long relation) {
        return declared.get(relation) == ForeignKey.OnDelete.CASCADE;
    }
}
