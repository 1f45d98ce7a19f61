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

    R insert(Table table, Map<String, @Nullable String> values);

    R update(R row, Map<String, @Nullable String> values);

    @Nullable
    String text(R row, String column);
}
