package dev.greenroom.database.internal.rules;

import dev.greenroom.database.internal.schema.Column;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * What one column takes.
 *
 * @param defaultValue its own default, its domain's, or its identity's next number
 * @param computed the expression of a generated column, which takes no value
 */
public record ColumnRules(
        Column column,
        ValueType type,
        boolean notNull,
        @Nullable Expression defaultValue,
        @Nullable Expression computed) {

    private static final Pattern NEVER_THE_SAME = Pattern.compile("(nextval|uuid\\w*|random\\w*)\\(");

    public String name() {
        return column.name();
    }

    /** Whether its default gives each row another value. */
    public boolean hasUniqueDefault() {
        return defaultValue != null
                && NEVER_THE_SAME.matcher(defaultValue.sql()).find();
    }
}
