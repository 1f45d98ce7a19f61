package dev.greenroom.cleanup.internal.released;

import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Judges rows by what a journal knew: a row is new if its key is above the highest that its table had, and it is not late. */
record OldAges(
        Collection<String> testOwned,
        Map<String, Long> marks,
        @Nullable Long since,
        OldEntry.@Nullable Beat lastBeat) implements Ages {

    /** If a run's last heartbeat came before its death, this many transactions after it still count as the run's. */
    private static final int TRANSACTIONS_PER_BEAT = 1_000;

    private static final String STORAGE = """
            SELECT concat(oid, ':', coalesce(pg_relation_filenode(oid),
              (SELECT pg_relation_filenode(min(relid::oid)) FROM pg_partition_tree(oid) WHERE isleaf))) FROM pg_class WHERE oid = ?::oid
            """;

    static String storageOf(Table table, Rows rows) {
        return rows.session().one(String.class, STORAGE, table.oid());
    }

    @Override
    public Map<StoredRow.Place, Obstacle> doubts(List<StoredRow> rows, boolean keyIsNew, Rows now) {
        Table table = rows.get(0).table();
        Map<StoredRow.Place, Obstacle> doubts = new HashMap<>();
        Predicate<StoredRow> isHigh =
                aboveTheMark(table, now).or(aboveTheMark(now.schema().table(table.root()), now));
        for (StoredRow row : table.isAmong(testOwned) ? List.<StoredRow>of() : rows) {
            if ((since != null && !row.wasWrittenSince(since)) || !(keyIsNew || isHigh.test(row))) {
                doubts.put(row.place(), Ages.unproven(row, ""));
            } else if (isLate(row)) {
                doubts.put(row.place(), Ages.late(row));
            }
        }
        return doubts;
    }

    private Predicate<StoredRow> aboveTheMark(Table table, Rows now) {
        String storage = storageOf(table, now);
        Long mark = marks.getOrDefault(storage, marks.get(storage + " sequence"));
        Column serial = table.serialColumn().orElse(null);
        return row -> mark != null
                && serial != null
                && Optional.ofNullable(row.values().get(serial.name()))
                        .filter(number -> Long.parseLong(number) > mark)
                        .isPresent();
    }

    private boolean isLate(StoredRow row) {
        return lastBeat != null
                && row.wasWrittenSince(lastBeat.transaction() + 1 + (lastBeat.exact() ? 0 : TRANSACTIONS_PER_BEAT));
    }

    @Override
    public boolean vouchesFor(StoredRow row, Rows now) {
        return row.table().isAmong(testOwned) || !isLate(row);
    }

    /** Whether the table's sequence is still the one that the marks were read from, so that it has issued no number twice. */
    boolean hasTheSameSequence(Table table, Rows now) {
        Long file = marks.get(storageOf(table, now) + " sequence file");
        long sequence = table.serialColumn().map(Column::sequence).orElse(0L);
        return file == null
                || file.equals(now.session()
                        .one(Long.class, "SELECT coalesce(pg_relation_filenode(?::oid), 0)::bigint", sequence));
    }
}
