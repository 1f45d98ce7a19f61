package dev.greenroom.cleanup.internal.rows;

import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;

/** The database as it was before a test: a read-only REPEATABLE READ transaction that stays open until its end. */
public final class SnapshotCheck implements NewRowCheck, AutoCloseable {

    /** Following changed rows reads the whole table. Above this size, a surrogate key is trusted not to change. */
    private static final long LARGE_BYTES = 16L << 20;

    /** TRUNCATE and most of ALTER TABLE make a table look empty to an earlier snapshot. */
    private static final String STORAGE = """
            SELECT coalesce(bool_or(nullif(c.relfilenode, 0) <> pg_relation_filenode(c.oid)), false), coalesce(sum(pg_relation_size(c.oid)), 0)
            FROM pg_class c, (SELECT ?::oid AS id) t WHERE c.oid = ANY (ARRAY(SELECT t.id UNION SELECT relid FROM pg_partition_tree(t.id)))
            """;

    private record Storage(boolean rewritten, long bytes) {}

    /** A row of the snapshot that has since been changed, deleted or locked, and where its newest version is. */
    private record Changed(StoredRow row, StoredRow.Place latest, long changer) {}

    private final SqlSession session;

    private SnapshotCheck(SqlSession session) {
        this.session = session;
    }

    public static SnapshotCheck take(Database database) {
        SqlSession session = database.open();
        try {
            session.execute("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ READ ONLY; SELECT 1; SAVEPOINT unlocked");
            return new SnapshotCheck(session);
        } catch (SqlFailure e) {
            session.close();
            throw e;
        }
    }

    /** Gives back the table locks afterwards, so that a migration is not held up for as long as the test runs. */
    public synchronized <T> T read(Function<SqlSession, T> query) {
        try {
            return query.apply(session);
        } finally {
            session.execute("ROLLBACK TO SAVEPOINT unlocked");
        }
    }

    @Override
    public Map<StoredRow.Place, LeftoverReason> doubts(
            Table table, List<StoredRow> rows, boolean seeded, RowFinder now) {
        return read(before -> {
            Storage storage = before.query(row -> new Storage(row.getBoolean(1), row.getLong(2)), STORAGE, table.oid())
                    .get(0);
            if (storage.rewritten()) {
                return new HighestKeyCheck(Map.of(), Set.of()).doubts(table, rows, seeded, now);
            }
            RowFinder then = new RowFinder(before);
            // A seeded key may be in the snapshot too: another test's row that has been removed since.
            Set<List<String>> oldKeys = seeded || table.key().isEmpty()
                    ? Set.of()
                    : then.withKeysOf(table, rows).stream().map(StoredRow::key).collect(toSet());
            Set<StoredRow.Place> old = new HashSet<>();
            then.at(table, rows.stream().map(StoredRow::place).collect(toSet())).forEach(row -> old.add(row.place()));
            if (storage.bytes() < LARGE_BYTES || table.surrogateKey().isEmpty()) {
                List<Changed> changed = changed(table, before);
                changed.forEach(row -> old.add(row.latest()));
                old.addAll(movedBetweenPartitions(table, rows, changed, now));
            }
            return rows.stream()
                    .filter(row -> old.contains(row.place()) || oldKeys.contains(row.key()))
                    .collect(toMap(StoredRow::place, LeftoverReason::old));
        });
    }

    /** Finds an old row even if its key has changed, or it has none, by following PostgreSQL's chain of versions. */
    private static List<Changed> changed(Table table, SqlSession before) {
        int last = 4 + table.key().size();
        return before.query(
                row -> new Changed(
                        StoredRow.read(table, row),
                        new StoredRow.Place(row.getLong(1), row.getString(last)),
                        Long.parseLong(row.getString(last + 1))),
                "SELECT " + StoredRow.columns(table, "t")
                        + ", currtid2(t.tableoid::regclass::text, t.ctid), t.xmax FROM " + table.only()
                        + " t WHERE NOT t.xmax = '0'");
    }

    /** A move breaks the chain. What is left is a row that has vanished, and one by the same writer or with its key. */
    private static List<StoredRow.Place> movedBetweenPartitions(
            Table table, List<StoredRow> rows, List<Changed> changed, RowFinder now) {
        if (!table.partitioned() || changed.isEmpty()) {
            return List.of();
        }
        Set<StoredRow.Place> present = now
                .at(table, changed.stream().map(Changed::latest).collect(toSet()))
                .stream()
                .map(StoredRow::place)
                .collect(toSet());
        List<Changed> vanished =
                changed.stream().filter(row -> !present.contains(row.latest())).toList();
        Set<Long> writers = vanished.stream().map(Changed::changer).collect(toSet());
        Set<List<String>> keys = vanished.stream()
                .map(row -> keyAcrossPartitions(row.row()))
                .filter(key -> !key.isEmpty())
                .collect(toSet());
        return rows.stream()
                .filter(row -> writers.contains(row.writer()) || keys.contains(keyAcrossPartitions(row)))
                .map(StoredRow::place)
                .toList();
    }

    private static List<String> keyAcrossPartitions(StoredRow row) {
        Table table = row.table();
        return IntStream.range(0, row.key().size())
                .filter(i -> !table.partitionKey().contains(table.key().get(i)))
                .mapToObj(row.key()::get)
                .toList();
    }

    @Override
    public void close() {
        session.close();
    }
}
