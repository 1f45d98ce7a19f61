package dev.greenroom.seed.internal.values;

import dev.greenroom.database.internal.rules.Check;
import dev.greenroom.database.internal.rules.TableRules;
import dev.greenroom.database.internal.rules.UniqueKey;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A row whose remaining values are to be chosen.
 *
 * @param known the values that are settled. Any other column is open.
 * @param required the open columns that need a value although they may be null, since another row refers to them
 * @param checks the table's, and those of the rows that will share a value with this one
 * @param uniqueKeys those that no known value or default satisfies by being new
 */
public record OpenRow(
        TableRules rules,
        Map<String, @Nullable String> known,
        Set<String> required,
        List<Check> checks,
        List<UniqueKey> uniqueKeys) {

    boolean isOpen(String column) {
        return !known.containsKey(column) && rules.column(column).computed() == null;
    }

    boolean mayBeNull(String column) {
        return !rules.column(column).notNull() && !required.contains(column);
    }

    /** Whether an insert may leave the column out, checks aside. */
    boolean mayBeLeftOut(String column) {
        return mayBeNull(column) || rules.column(column).defaultValue() != null;
    }

    /** The checks, and the unique keys that the open columns could violate. */
    List<Check> conditions() {
        return Stream.concat(
                        checks.stream(),
                        uniqueKeys.stream()
                                .filter(key -> !key.ignoresNulls()
                                        || key.equalColumns().stream().noneMatch(this::staysNull))
                                .map(UniqueKey::isFree))
                .filter(check -> check.columns().stream().anyMatch(this::isOpen))
                .toList();
    }

    private boolean staysNull(String column) {
        return known.containsKey(column)
                ? known.get(column) == null
                : isOpen(column)
                        && mayBeNull(column)
                        && rules.column(column).defaultValue() == null
                        && checks.stream().noneMatch(check -> check.columns().contains(column));
    }

    Wanted.Uniqueness uniquenessOf(String column) {
        List<UniqueKey> keys = uniqueKeys.stream()
                .filter(key -> key.equalColumns().contains(column)
                        || (key.isFree().columns().contains(column)
                                && key.equalColumns().stream().noneMatch(this::isOpen)))
                .toList();
        if (keys.isEmpty()) {
            return Wanted.Uniqueness.NONE;
        }
        return keys.stream()
                        .anyMatch(key -> key.equalColumns().equals(List.of(column))
                                || key.isFree().columns().size() == 1)
                ? Wanted.Uniqueness.ALONE
                : Wanted.Uniqueness.IN_PART;
    }
}
