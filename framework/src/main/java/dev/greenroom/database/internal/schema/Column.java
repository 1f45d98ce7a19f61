package dev.greenroom.database.internal.schema;

import java.util.List;

/**
 * A column, as the catalog describes it.
 *
 * @param type the type to cast text to. It has no length and is never a domain: an explicit cast to either would cut
 *     text short where an assignment refuses it.
 * @param hasDefault whether the database gives it a value
 * @param sequence the sequence that its default draws from, or 0
 * @param labels the labels of an enum, or of the elements of an enum array
 */
public record Column(String name, String type, boolean hasDefault, long sequence, List<String> labels) {

    public boolean isWholeNumber() {
        return type.matches("smallint|integer|bigint");
    }

    public String sql() {
        return Table.quote(name);
    }
}
