package dev.greenroom.database.internal.rules;

import java.util.Collection;
import java.util.List;

/**
 * A foreign key, seen from the table that declares it.
 *
 * @param matchFull whether its columns must be null all together or not at all
 */
public record ParentKey(
        String name,
        List<String> columns,
        long parent,
        List<String> parentColumns,
        boolean deferrable,
        boolean matchFull) {

    public String parentColumnOf(String column) {
        return parentColumns.get(columns.indexOf(column));
    }

    /** The columns that another key does not have, as a tenant's is in both. */
    public List<String> columnsOutside(Collection<String> others) {
        return columns.stream().filter(column -> !others.contains(column)).toList();
    }
}
