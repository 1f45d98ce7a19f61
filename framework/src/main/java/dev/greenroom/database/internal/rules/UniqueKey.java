package dev.greenroom.database.internal.rules;

import java.util.Collection;
import java.util.List;

/**
 * A unique index or an exclusion constraint.
 *
 * @param isFree holds for a row that conflicts with none that exists
 * @param equalColumns the columns in which two rows must be equal to conflict
 * @param ignoresNulls whether a row with a null in one of those never conflicts
 */
public record UniqueKey(Check isFree, List<String> equalColumns, boolean ignoresNulls) {

    /** Whether it depends on no other columns than these. */
    public boolean isWithin(Collection<String> columns) {
        return !equalColumns.isEmpty() && columns.containsAll(isFree.columns());
    }
}
