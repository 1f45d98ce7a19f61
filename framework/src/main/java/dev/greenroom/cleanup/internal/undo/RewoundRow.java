package dev.greenroom.cleanup.internal.undo;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Table;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row on its way back: what is stored now, and what it is once some of its changes are undone. */
public final class RewoundRow {

    private final Table table;
    private final @Nullable StoredRow stored;
    private final List<Change> undone = new ArrayList<>(1);
    private @Nullable Map<String, @Nullable String> values;

    RewoundRow(Table table, @Nullable StoredRow stored) {
        this.table = table;
        this.stored = stored;
        this.values = stored == null ? null : stored.values();
    }

    public Table table() {
        return table;
    }

    /** It must be in the database now. */
    public StoredRow stored() {
        return requireNonNull(stored);
    }

    /** Null if the row is not in the database now. */
    @Nullable
    Map<String, @Nullable String> from() {
        return stored == null ? null : stored.values();
    }

    /** Null if the row is not to be in the database. */
    @Nullable
    Map<String, @Nullable String> to() {
        return values;
    }

    /** Newest first. */
    public List<Change> undone() {
        return undone;
    }

    public Change oldest() {
        return undone.get(undone.size() - 1);
    }

    void undo(Change change, @Nullable Map<String, @Nullable String> earlier) {
        undone.add(change);
        values = earlier;
    }

    public boolean goes() {
        return stored != null && values == null;
    }

    /** The statement that takes it back, or empty if none is needed. */
    public String statement() {
        if (stored == null || values == null) {
            return stored != null ? "DELETE" : values != null ? "INSERT" : "";
        }
        boolean differs =
                table.columns().stream().anyMatch(column -> !column.computed() && differsIn(List.of(column.name())));
        return differs ? "UPDATE" : "";
    }

    /** Whether the row comes, goes, or gets another value in one of these columns. */
    boolean differsIn(Collection<String> columns) {
        Map<String, @Nullable String> from = from();
        Map<String, @Nullable String> to = values;
        if (from == null || to == null) {
            return from != null || to != null;
        }
        return columns.stream().anyMatch(column -> !Objects.equals(from.get(column), to.get(column)));
    }
}
