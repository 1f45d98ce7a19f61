package dev.greenroom.cleanup.internal.ledger;

import static java.util.Objects.requireNonNull;

import com.fasterxml.jackson.annotation.JsonAutoDetect;
import dev.greenroom.cleanup.internal.rows.RowNames;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One entry of the ledger, and part of its format.
 *
 * @param id the time in microseconds, times 1,024, and a number that tells writers apart
 * @param transaction the changes with the same one are undone together or not at all
 * @param waiting whether its owner has ended, so that anybody may try it again
 * @param operation {@code INSERT}, {@code UPDATE}, {@code DELETE}, {@code TRUNCATE}, or the name of a DDL command
 * @param relation the oid of the table or partition, or 0 for DDL
 * @param storage that table's {@link Table#storage} at the time, or 0 if that is not known
 * @param version null if a trigger has recorded the change. Otherwise it is an insert, of which {@code after} has only what
 *     {@link RowNames#recognisedBy} lists, and what its table's triggers did is not in the ledger.
 */
@JsonAutoDetect(isGetterVisibility = JsonAutoDetect.Visibility.NONE)
public record Change(
        long id,
        Mark mark,
        long transaction,
        boolean waiting,
        String operation,
        long relation,
        long storage,
        @Nullable Version version,
        @Nullable Map<String, @Nullable String> before,
        @Nullable Map<String, @Nullable String> after) {

    /** The version of a row that a witness saw: where it is stored, and which transaction wrote it. */
    public record Version(String tid, long writer) {}

    /** An insert that no trigger has recorded. The ledger gives it its id. */
    public static Change witnessed(Mark mark, long transaction, StoredRow row) {
        Map<String, @Nullable String> values = new LinkedHashMap<>();
        for (Column column : RowNames.recognisedBy(row.table())) {
            values.put(column.name(), row.values().get(column.name()));
        }
        return witnessed(mark, transaction, row.table(), new Version(row.place().tid(), row.writer()), values);
    }

    /** The same for a row of a table that is not partitioned, or of a partition. */
    public static Change witnessed(
            Mark mark, long transaction, Table table, Version version, Map<String, @Nullable String> values) {
        return new Change(0, mark, transaction, false, "INSERT", table.oid(), table.storage(), version, null, values);
    }

    /** The deletion of a row, by which it can be put back. */
    public static Change deletion(Mark mark, long transaction, StoredRow row) {
        return new Change(0, mark, transaction, true, "DELETE", row.place().relation(), 0, null, row.values(), null);
    }

    public Source source() {
        return mark.source();
    }

    public boolean isRecorded() {
        return version == null;
    }

    public boolean isOfARow() {
        return before != null || after != null;
    }

    public boolean isInsert() {
        return before == null && after != null;
    }

    public Instant time() {
        return Instant.EPOCH.plus(id / 1024, ChronoUnit.MICROS);
    }

    /** Where the witnessed version of its row is. */
    public StoredRow.Place place() {
        return new StoredRow.Place(relation, requireNonNull(version).tid());
    }

    /** Whether this is the very version that its witness saw. */
    public boolean isOf(StoredRow row) {
        return version != null
                && row.wasWrittenBy(version.writer())
                && row.place().equals(place());
    }

    /** Whether the table was truncated or rewritten since. */
    public boolean precedesAReloadOf(Table table) {
        return storage != 0 && storage != table.storage();
    }

    /** Whether the row that has its key now may have got that in a reload. */
    public boolean mayBeOfAnotherThan(StoredRow now) {
        return precedesAReloadOf(now.table())
                && !now.wasWrittenBy(transaction)
                && !RowNames.keepsADistinctiveValue(now.table(), row(), now.values())
                && (isInsert() || !now.values().equals(row()));
    }

    /** The row afterwards, or else before. */
    public Map<String, @Nullable String> row() {
        return requireNonNull(after != null ? after : before);
    }

    /** The row before and after, as far as it existed. */
    public List<Map<String, @Nullable String>> rows() {
        return before != null && after != null ? List.of(before, after) : isOfARow() ? List.of(row()) : List.of();
    }

    /** The columns that an update changed, and all columns otherwise. */
    public List<String> columns() {
        List<String> columns = new ArrayList<>(row().keySet());
        if (before != null && after != null) {
            columns.removeIf(column -> Objects.equals(before.get(column), after.get(column)));
        }
        return columns;
    }

    public Change withId(long other) {
        return new Change(other, mark, transaction, waiting, operation, relation, storage, version, before, after);
    }

    /** The same change as a part of another one's transaction. */
    public Change joining(Change other) {
        return new Change(id, mark, other.transaction, waiting, operation, relation, storage, version, before, after);
    }

    public Change asWaiting() {
        return new Change(id, mark, transaction, true, operation, relation, storage, version, before, after);
    }
}
