package dev.greenroom.database.internal.rules;

import static java.util.Objects.requireNonNull;

import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * All that the catalog requires of a new row of a table.
 *
 * @param columns by name, in the table's order
 * @param checks those of the table, of its columns' domains and of its partitions, bounds included
 */
public record TableRules(
        Table table,
        Map<String, ColumnRules> columns,
        List<Check> checks,
        List<UniqueKey> uniqueKeys,
        List<ParentKey> parentKeys) {

    public ColumnRules column(String name) {
        return requireNonNull(columns.get(name));
    }

    /** The checks that depend on this column alone. */
    public List<Check> checksOf(String column) {
        return checks.stream()
                .filter(check -> check.columns().equals(List.of(column)))
                .toList();
    }

    /** Whether no two rows can have the same values in these columns. */
    public boolean isUnique(Collection<String> some) {
        return uniqueKeys.stream().anyMatch(key -> key.isWithin(some));
    }

    public boolean isReference(String column) {
        return parentKeys.stream().anyMatch(key -> key.columns().contains(column));
    }

    /** Whether the same column refers to different tables in different partitions. */
    public boolean partitionsDisagree() {
        return table.partitioned()
                && parentKeys.stream()
                        .anyMatch(key -> parentKeys.stream()
                                .anyMatch(other ->
                                        other.columns().equals(key.columns()) && other.parent() != key.parent()));
    }

    /** The columns of the constraint or index of this name, if there is one. */
    public List<String> columnsOf(@Nullable String constraint) {
        return Stream.concat(
                        Stream.concat(checks.stream(), uniqueKeys.stream().map(UniqueKey::isFree))
                                .filter(check -> check.name().equals(constraint))
                                .map(Check::columns),
                        parentKeys.stream()
                                .filter(key -> key.name().equals(constraint))
                                .map(ParentKey::columns))
                .findFirst()
                .orElse(List.of());
    }
}
