package dev.greenroom.database.internal.rules;

import dev.greenroom.database.internal.schema.Table;
import java.util.List;

/**
 * A condition that a new row must not make false.
 *
 * @param name the name of its constraint or index
 * @param columns the columns that it depends on
 * @param definition what the schema says, for people and as a source of likely values
 */
public record Check(String name, List<String> columns, Expression condition, Expression definition) {

    /** The same check of one column, for a column of another table that must hold the same value. */
    public Check on(String column) {
        return new Check(name, List.of(column), condition.with(columns.get(0), Table.quote(column)), definition);
    }
}
