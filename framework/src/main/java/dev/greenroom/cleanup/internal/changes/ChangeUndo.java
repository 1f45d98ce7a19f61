package dev.greenroom.cleanup.internal.changes;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.support.internal.Retries;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.util.function.SingletonSupplier;

/** Undoes the recorded changes of an owner or a run, newest first and page by page, until no more can be undone. */
public final class ChangeUndo {

    /** Changes of one test to one table that were not undone. */
    public static final class Left {

        private final Set<Obstacle> examples = new LinkedHashSet<>();
        private long changes;

        public long changes() {
            return changes;
        }

        public Set<Obstacle> examples() {
            return examples;
        }
    }

    /** {@code table} is "the schema" for DDL. */
    public record Place(String test, String table) {}

    private final Database database;
    private final UndoSettings settings;
    private final boolean replica;
    private final Set<List<Object>> givenUpValues = new HashSet<>();
    private final Map<String, Long> undone = new TreeMap<>();
    private final Map<Place, Left> waiting = new LinkedHashMap<>();
    private final Map<Place, Left> givenUp = new LinkedHashMap<>();
    private long written;
    private long deleted;

    private ChangeUndo(Database database, UndoSettings settings, boolean replica) {
        this.database = database;
        this.settings = settings;
        this.replica = replica;
    }

    /** Returns a source of undos, which share what is known of the user's rights. */
    public static Function<UndoSettings, ChangeUndo> in(Database database) {
        Supplier<Boolean> replica = SingletonSupplier.of(() -> ChangeTriggers.mayActAsReplica(database));
        return settings -> new ChangeUndo(database, settings, replica.get());
    }

    /** Leaves each change that meets an obstacle in the record. Returns whether anything was undone. */
    public boolean undo(ChangeRecord.Scope scope) {
        boolean progress = false;
        // A parent may be on a later page than its children.
        while (pass(scope, false)) {
            progress = true;
            if (waiting.isEmpty()) {
                break;
            }
        }
        return progress;
    }

    /** Also gives up the values that somebody else has overwritten, and restores the other columns of their changes. */
    public void undoFinally(ChangeRecord.Scope scope) {
        undo(scope);
        while (!waiting.isEmpty() && pass(scope, true)) {
            undo(scope);
        }
    }

    private boolean pass(ChangeRecord.Scope scope, boolean lastTry) {
        waiting.clear();
        Rewind.Rules rules = new Rewind.Rules(lastTry, settings.testOwned(), givenUpValues);
        boolean progress = false;
        for (List<Change> page = page(scope, Long.MAX_VALUE);
                !page.isEmpty();
                page = page(scope, page.get(page.size() - 1).id())) {
            progress |= undo(page, rules);
        }
        return progress;
    }

    private List<Change> page(ChangeRecord.Scope scope, long below) {
        return Retries.of(() -> database.inTransaction(session -> new ChangeRecord(session).page(scope, below)));
    }

    /** If the database refuses a page, its halves go through the states that it has accepted before, and narrow the refusal down. */
    private boolean undo(List<Change> page, Rewind.Rules rules) {
        try {
            PageUndo.Result result = Retries.of(() -> attempt(page, rules));
            note(page, result);
            return result.forgotten() > 0;
        } catch (IllegalStateException refused) {
            if (page.size() > 1 && !(refused instanceof SqlFailure failure && failure.isTemporary())) {
                boolean newer = undo(page.subList(0, page.size() / 2), rules);
                return undo(page.subList(page.size() / 2, page.size()), rules) || newer;
            }
            Map<Long, ChangedTable> tables = database.inTransaction(session -> ChangedTable.of(page, session));
            // PostgreSQL quotes the values that it refuses.
            String reason = String.valueOf(refused.getMessage()).replaceFirst("(?s): (Key |\").*", "");
            for (Change change : page) {
                ChangedTable table = tables.get(change.relation());
                String row = table == null
                        ? ""
                        : change.rows()
                                .findFirst()
                                .map(values -> table.describe(values) + ": ")
                                .orElse("");
                add(waiting, change, table, Obstacle.blocked(row + reason));
            }
            return false;
        }
    }

    /** Only a temporary failure is worth waiting for. The children of a row are not going to go away. */
    private PageUndo.Result attempt(List<Change> page, Rewind.Rules rules) {
        try {
            return database.inTransaction(session -> new PageUndo(session, settings, rules, replica).run(page));
        } catch (SqlFailure e) {
            throw e.isTemporary() ? e : new IllegalStateException(e.getMessage(), e);
        }
    }

    private void note(List<Change> page, PageUndo.Result result) {
        givenUpValues.addAll(result.givenUp());
        for (RewoundRow row : result.rows()) {
            undone.merge(row.table().whole(), (long) row.undone().size(), Long::sum);
            written += row.statement().isEmpty() ? 0 : 1;
            deleted += row.statement().equals("DELETE") ? 1 : 0;
        }
        for (Change change : page) {
            ChangedTable table = result.tables().get(change.relation());
            Optional.ofNullable(result.waiting().get(change.id()))
                    .ifPresent(obstacle -> add(waiting, change, table, obstacle));
            Optional.ofNullable(result.conflicts().get(change.id()))
                    .ifPresent(obstacle -> add(givenUp, change, table, obstacle));
        }
    }

    private void add(Map<Place, Left> all, Change change, @Nullable ChangedTable table, Obstacle obstacle) {
        if (!settings.onlySeeded() || change.source() == Mark.Source.FACTORY) {
            Left left = all.computeIfAbsent(
                    new Place(change.test(), table == null ? "the schema" : table.whole()), any -> new Left());
            left.changes++;
            if (left.examples.size() < 3) {
                left.examples.add(obstacle);
            }
        }
    }

    /** How many changes were undone in each table. */
    public Map<String, Long> undone() {
        return undone;
    }

    /** How many rows that took to insert, update or delete. */
    public long rowsWritten() {
        return written;
    }

    public long rowsDeleted() {
        return deleted;
    }

    /** What is still in the record. */
    public Map<Place, Left> waiting() {
        return waiting;
    }

    /** What was not undone, and is no longer in the record. */
    public Map<Place, Left> givenUp() {
        return givenUp;
    }
}
