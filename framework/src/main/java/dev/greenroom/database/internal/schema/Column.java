package dev.greenroom.database.internal.schema;

import java.util.List;

/**
 * A column, as the catalog describes it.
 *
 * @param type the type to cast text to. It has no length and is never a domain: an explicit cast to either would cut
 *     text short where an assignment refuses it.
 * @param declaredType the type with its length or domain
 * @param hasDefault whether the database gives it a value
 * @param computed whether the database generates it from other columns
 * @param sequence the sequence that its default draws from, or 0
 * @param distinctive whether another row is unlikely ever to get the same value: a UUID, a unique text, or the time of the insert
 * @param labels the labels of an enum, or of the elements of an enum array
 */
public record Column(
        String name,
        String type,
        String declaredType,
        boolean hasDefault,
        boolean computed,
        long sequence,
        boolean distinctive,
        List<String> labels) {

    public boolean isWholeNumber() {
        return type.matches("smallint|integer|bigint");
    }

    public String sql() {
        return Table.quote(name);
    }

    /** What an element of this array is. */
    Column element() {
        String element = type.replace("[]", "");
        return new Column(name, element, element, false, false, 0, false, labels);
    }
}
