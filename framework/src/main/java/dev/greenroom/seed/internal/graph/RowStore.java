package dev.greenroom.seed.internal.graph;

import dev.greenroom.database.internal.schema.Table;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Where the rows of a graph go, within one transaction. Values are the text that PostgreSQL reads.
 *
 * @param <R> a stored row
 */
public interface RowStore<R> {

    /** With {@code explicitKey}, the row's key did not come from its default. */
    R insert(Table table, Map<String, @Nullable String> values, boolean explicitKey);

    R update(R row, Map<String, @Nullable String> values);

    @Nullable
    String text(R row, String column);
}
