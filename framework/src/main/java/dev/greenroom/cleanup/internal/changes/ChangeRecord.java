package dev.greenroom.cleanup.internal.changes;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.LongFunction;
import org.jspecify.annotations.Nullable;

/** Reads and forgets the recorded changes. They come in pages, newest first, so that no number of them can fill the heap. */
public final class ChangeRecord {

    /** The changes of a run, or of one of its owners from some phase on. */
    public record Scope(String run, @Nullable Long owner, int fromPhase) {

        public static Scope ofRun(String run) {
            return new Scope(run, null, 0);
        }

        private String condition() {
            return "run = ? AND phase >= " + fromPhase + (owner == null ? "" : " AND owner = " + owner);
        }
    }

    /** How many changes of a table are left, and whether this user may read them. */
    public record Pending(String table, long changes, boolean readable) {}

    private static final String PAGE = """
            SELECT id, test, source, transaction, operation, relation::oid, columns, old_row, new_row
            FROM (SELECT *, sum(coalesce(octet_length(old_row), 0) + coalesce(octet_length(new_row), 0) + 60 * coalesce(cardinality(columns), 0))
                    OVER (ORDER BY id DESC ROWS BETWEEN UNBOUNDED PRECEDING AND 1 PRECEDING) AS bytes
                FROM (SELECT * FROM greenroom_changes.change WHERE id < ? AND %s ORDER BY id DESC LIMIT 10000) newest) page
            WHERE coalesce(bytes, 0) < 8000000 ORDER BY id DESC
            """;

    private final SqlSession session;

    public ChangeRecord(SqlSession session) {
        this.session = session;
    }

    List<Change> page(Scope scope, long below) {
        return page(scope.condition(), below, scope.run());
    }

    private List<Change> page(String condition, Object... parameters) {
        Map<List<String>, List<String>> names = new HashMap<>(); // one copy for all the rows of a table
        return session.query(
                row -> {
                    List<String> columns = names.computeIfAbsent(SqlSession.texts(row, 7), Function.identity());
                    String before = row.getString(8);
                    String after = row.getString(9);
                    return new Change(
                            row.getLong(1),
                            row.getString(2),
                            Mark.Source.valueOf(row.getString(3)),
                            row.getLong(4),
                            row.getString(5),
                            row.getLong(6),
                            before == null ? null : Change.parse(columns, before),
                            after == null ? null : Change.parse(columns, after));
                },
                PAGE.formatted(condition),
                parameters);
    }

    void eachPage(Scope scope, Consumer<List<Change>> reader) {
        eachPage(below -> page(scope, below), reader);
    }

    /** All changes to the tables of a page that are newer than its oldest, whoever made them, but for the page's own. */
    void eachLaterThan(List<Change> page, Consumer<Change> reader) {
        String condition =
                "id > ? AND relation::oid = ANY (?::text[]::oid[]) AND id NOT IN (SELECT unnest(?::text[]::bigint[]))";
        long oldest = page.stream().mapToLong(Change::id).min().orElseThrow();
        List<String> relations = page.stream()
                .map(change -> String.valueOf(change.relation()))
                .distinct()
                .toList();
        eachPage(below -> page(condition, below, oldest, relations, idsOf(page)), later -> later.forEach(reader));
    }

    private static void eachPage(LongFunction<List<Change>> pages, Consumer<List<Change>> reader) {
        for (List<Change> page = pages.apply(Long.MAX_VALUE);
                !page.isEmpty();
                page = pages.apply(page.get(page.size() - 1).id())) {
            reader.accept(page);
        }
    }

    void forget(Collection<Change> changes) {
        if (!changes.isEmpty()) {
            int forgotten = session.execute(
                    "DELETE FROM greenroom_changes.change WHERE id = ANY (?::text[]::bigint[])", idsOf(changes));
            if (forgotten != changes.size()) {
                throw new IllegalStateException(
                        "somebody else is undoing the same changes, or this user may not write to their table");
            }
        }
    }

    public void forget(Scope scope) {
        session.execute("DELETE FROM greenroom_changes.change WHERE " + scope.condition(), scope.run());
    }

    private static List<String> idsOf(Collection<Change> changes) {
        return changes.stream().map(change -> String.valueOf(change.id())).toList();
    }

    /** For the whole run. It also counts the changes that this user may not read. */
    public List<Pending> pending(Scope scope) {
        return session.query(
                row -> new Pending(
                        requireNonNullElse(row.getString(1), "the schema").replaceFirst("^public\\.", ""),
                        row.getLong(2),
                        row.getBoolean(3)),
                "SELECT name, changes, relation IS NULL OR EXISTS (SELECT FROM greenroom_changes.change c WHERE c.relation = p.relation)"
                        + " FROM greenroom_changes.pending(?) p ORDER BY 1",
                scope.run());
    }

    /** Whether an insert of exactly the scope's phase was recorded. */
    public boolean hasInserts(Scope scope) {
        return session.one(
                Boolean.class,
                "SELECT EXISTS (SELECT FROM greenroom_changes.change WHERE " + scope.condition()
                        + " AND phase = ? AND operation = 'INSERT')",
                scope.run(),
                scope.fromPhase());
    }

    /** Whether the changes to a table, and to all its partitions, are recorded. */
    public boolean covers(Table table) {
        return session.one(
                Boolean.class,
                """
                SELECT bool_and(relkind = 'p' OR EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '!greenroom' AND tgenabled IN ('O', 'A')))
                FROM pg_class c WHERE oid = ANY (?::text[]::oid[])""",
                table.relations().stream().map(String::valueOf).toList());
    }

    /** Notes the tables whose changes a run does not undo, and returns how many were new. */
    public int keep(String run, Collection<String> tables) {
        return session.execute(
                "INSERT INTO greenroom_changes.kept SELECT ?, unnest(?::text[]) ON CONFLICT DO NOTHING", run, tables);
    }

    public List<String> keptBy(String run) {
        return session.query(row -> row.getString(1), "SELECT name FROM greenroom_changes.kept WHERE run = ?", run);
    }

    /** The runs that are registered or have changes to undo, newest first. */
    public List<String> runs() {
        return session.query(
                row -> row.getString(1),
                "SELECT * FROM greenroom_changes.runs() run WHERE NOT starts_with(run, ?) ORDER BY 1 DESC",
                Mark.ONLY_REPORTED);
    }
}
