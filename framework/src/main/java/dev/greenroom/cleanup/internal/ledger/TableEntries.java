package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.cleanup.internal.rows.RowText;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.Retries;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The entries of all runs, in the database that they are about. */
public final class TableEntries implements Entries {

    private static final String COLUMNS =
            "id, run, owner, phase, source, test, transaction, waiting, operation, relation::oid, storage, place, writer, columns, old_row, new_row";

    /** A transaction that has changed a row after another one has also ended after it, so its last id gives its place. */
    private static final String PAGE = """
            SELECT %s, last, last = oldest FROM (
              SELECT *, min(last) OVER () AS oldest,
                sum(500 + coalesce(octet_length(old_row), 0) + coalesce(octet_length(new_row), 0))
                  OVER (ORDER BY last DESC GROUPS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes
              FROM (SELECT *, max(id) OVER whole AS last, min(phase) OVER whole AS first FROM %s
                    WHERE %s AND source = ANY (?::text[]) WINDOW whole AS (PARTITION BY transaction)) scoped
              WHERE last < ? AND first BETWEEN ? AND ?) sized
            WHERE coalesce(bytes, 0) < 8000000 ORDER BY id DESC
            """;

    private static final String ADD = """
            INSERT INTO %s (run, owner, phase, source, test, waiting, operation, relation, storage, columns,
              transaction, place, writer, old_row, new_row, id)
            SELECT ?, ?, ?, ?, ?, ?, ?, ?::oid, ?, ?::text[], transaction, place, writer, old_row, new_row,
              coalesce(nullif(id, 0), (date_part('epoch', clock_timestamp()) * 1000000)::bigint * 1024 + pg_backend_pid() %% 1024)
            FROM unnest(?::text[]::bigint[], ?::text[], ?::text[]::bigint[], ?::text[], ?::text[], ?::text[]::bigint[])
              given(transaction, place, writer, old_row, new_row, id)""";

    private final Database database;
    private final String table;
    private final String source;

    /** {@code source} is the table, or a query that gives its rows the columns of the ledger. */
    public TableEntries(Database database, String table, String source) {
        this.database = database;
        this.table = table;
        this.source = source;
    }

    @Override
    public void add(List<Change> changes, SqlSession transaction) {
        int start = 0;
        for (int end = 1; end <= changes.size(); end++) {
            if (end == changes.size() || !areAlike(changes.get(start), changes.get(end))) {
                addAlike(changes.subList(start, end), transaction);
                start = end;
            }
        }
    }

    private static boolean areAlike(Change one, Change other) {
        return one.relation() == other.relation()
                && one.waiting() == other.waiting()
                && one.mark().equals(other.mark());
    }

    private void addAlike(List<Change> changes, SqlSession transaction) {
        Change first = changes.get(0);
        Mark mark = first.mark();
        transaction.queue(
                ADD.formatted(table),
                mark.run(),
                mark.owner(),
                mark.phase(),
                mark.source().name(),
                mark.test(),
                first.waiting(),
                first.operation(),
                first.relation(),
                first.storage(),
                first.row().keySet(),
                each(changes, Change::transaction),
                each(
                        changes,
                        change -> change.version() == null
                                ? null
                                : change.version().tid()),
                each(
                        changes,
                        change -> change.version() == null
                                ? null
                                : change.version().writer()),
                each(changes, change -> change.before() == null ? null : RowText.format(change.before())),
                each(changes, change -> change.after() == null ? null : RowText.format(change.after())),
                each(changes, Change::id));
    }

    private static List<@Nullable String> each(Collection<Change> changes, Function<Change, @Nullable Object> part) {
        List<@Nullable String> texts = new ArrayList<>(changes.size());
        for (Change change : changes) {
            Object value = part.apply(change);
            texts.add(value == null ? null : value.toString());
        }
        return texts;
    }

    @Override
    public Page page(Scope scope, long below, SqlSession transaction) {
        record Found(Change change, long last, boolean oldest) {}
        List<Object> parameters = new ArrayList<>();
        String condition = condition(scope, parameters);
        parameters.addAll(List.of(
                scope.sources().stream().map(Source::name).toList(), below, scope.fromPhase(), scope.toPhase()));
        ChangeReader reader = new ChangeReader();
        List<Found> found = transaction.query(
                row -> new Found(reader.read(row), row.getLong(17), row.getBoolean(18)),
                PAGE.formatted(COLUMNS, source, condition),
                parameters.toArray());
        return new Page(
                found.stream().map(Found::change).toList(),
                found.stream().anyMatch(Found::oldest)
                        ? 0
                        : found.stream().mapToLong(Found::last).min().orElse(0));
    }

    private static String condition(Scope scope, List<Object> parameters) {
        if (scope.run() == null) {
            return "waiting";
        }
        parameters.add(scope.run());
        if (scope.owner() == null) {
            return "run = ?";
        }
        parameters.add(scope.owner());
        return "run = ? AND owner = ?";
    }

    @Override
    public List<Change> newerThan(
            long id, Collection<Long> relations, Collection<Change> leftOut, SqlSession transaction) {
        return where(
                "id > ? AND (relation = ANY (?::text[]::oid[]) OR source IN ('REPORTED', 'JOB'))"
                        + " AND id NOT IN (SELECT unnest(?::text[]::bigint[]))",
                transaction,
                id,
                SqlSession.numbers(relations),
                each(leftOut, Change::id));
    }

    /** Oldest first. */
    List<Change> where(String condition, SqlSession transaction, Object... parameters) {
        ChangeReader reader = new ChangeReader();
        return transaction.query(
                row -> reader.read(row),
                "SELECT " + COLUMNS + " FROM " + source + " WHERE " + condition + " ORDER BY id",
                parameters);
    }

    /** Keeps one copy of what many changes have in common. */
    private static final class ChangeReader {
        private final Map<String, List<String>> columnLists = new HashMap<>();
        private final Map<Mark, Mark> marks = new HashMap<>();

        Change read(ResultSet row) throws SQLException {
            List<String> columns = columnLists.get(row.getString(14));
            if (columns == null) {
                columns = SqlSession.texts(row, 14);
                columnLists.put(row.getString(14), columns);
            }
            Mark mark = new Mark(
                    row.getString(2),
                    row.getLong(3),
                    row.getInt(4),
                    Source.valueOf(row.getString(5)),
                    row.getString(6));
            String before = row.getString(15);
            String after = row.getString(16);
            return new Change(
                    row.getLong(1),
                    marks.computeIfAbsent(mark, first -> first),
                    row.getLong(7),
                    row.getBoolean(8),
                    row.getString(9).intern(),
                    row.getLong(10),
                    row.getLong(11),
                    row.getString(12) == null ? null : new Change.Version(row.getString(12), row.getLong(13)),
                    before == null ? null : RowText.parse(columns, before),
                    after == null ? null : RowText.parse(columns, after));
        }
    }

    @Override
    public void forget(Collection<Change> changes, SqlSession transaction) {
        if (!changes.isEmpty()
                && transaction.execute(
                                "DELETE FROM " + table + " WHERE id = ANY (?::text[]::bigint[])",
                                each(changes, Change::id))
                        != changes.size()) {
            throw new Taken();
        }
    }

    @Override
    public void replace(Collection<Change> outdated, List<Change> renewed, SqlSession transaction) {
        forget(outdated, transaction);
        add(renewed, transaction);
    }

    @Override
    public void letWait(Scope scope) {
        List<Object> parameters = new ArrayList<>();
        String condition = condition(scope, parameters);
        write("UPDATE " + table + " SET waiting = true WHERE NOT waiting AND " + condition, parameters.toArray());
    }

    @Override
    public void put(Note note) {
        write(
                "INSERT INTO greenroom_ledger.note VALUES (?, ?, ?) ON CONFLICT (run, number) DO UPDATE SET content = excluded.content",
                note.mark().run(),
                note.number(),
                JsonMapper.shared().writeValueAsString(note.withoutSecrets()));
    }

    @Override
    public void forget(Note note) {
        write(
                "DELETE FROM greenroom_ledger.note WHERE run = ? AND number = ?",
                note.mark().run(),
                note.number());
    }

    private void write(String sql, Object... parameters) {
        Retries.of(() -> database.inTransaction(session -> session.execute(sql, parameters)));
    }

    @Override
    public List<Note> notes(String run) {
        return database.inTransaction(session -> session.query(
                row -> JsonMapper.shared().readValue(row.getString(1), Note.class),
                "SELECT content FROM greenroom_ledger.note WHERE run = ? ORDER BY number DESC",
                run));
    }
}
