package dev.greenroom.cleanup.internal.changes;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One row on its way back: what is stored now, and what it is once some of its changes are undone. */
final class RewoundRow {

    private final ChangedTable table;
    private final CurrentRows.@Nullable Stored stored;
    private final List<Change> undone = new ArrayList<>(1);
    private @Nullable Map<String, @Nullable String> values;

    RewoundRow(ChangedTable table, CurrentRows.@Nullable Stored stored) {
        this.table = table;
        this.stored = stored;
        this.values = stored == null ? null : stored.values();
    }

    ChangedTable table() {
        return table;
    }

    String place() {
        return requireNonNull(stored).place();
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

    List<Change> undone() {
        return undone;
    }

    void undo(Change change, @Nullable Map<String, @Nullable String> earlier) {
        undone.add(change);
        values = earlier;
    }

    /** The statement that takes it back, or empty if none is needed. */
    String statement() {
        if (stored == null || values == null) {
            return stored != null ? "DELETE" : values != null ? "INSERT" : "";
        }
        return differsIn(table.types().keySet()) ? "UPDATE" : "";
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
