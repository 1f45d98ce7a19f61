package dev.greenroom.cleanup.internal.released;

import dev.greenroom.cleanup.internal.ledger.DeadRun;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.RunFacts;
import dev.greenroom.cleanup.internal.ledger.RunLease;
import dev.greenroom.cleanup.internal.ledger.TableEntries;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.Database;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/** The record of changes in the schema {@code greenroom_changes}, in format 1. Its runs may still be going on. */
public record OldRecord(Database database, RunTag run) {

    private static final String TABLE = "greenroom_changes.change";

    private static final String AS_THE_LEDGER = """
            (SELECT id, run, owner, phase, source, test, transaction, false AS waiting, operation, relation, 0 AS storage,
               NULL::text AS place, 0 AS writer, columns, old_row, new_row FROM greenroom_changes.change) recorded""";

    /** The function also forgets what is no longer needed. */
    private static final String UNREADABLE = """
            SELECT name, changes FROM greenroom_changes.pending(?) p
            WHERE relation IS NOT NULL AND NOT EXISTS (SELECT FROM greenroom_changes.change c WHERE c.relation = p.relation)
            """;

    public boolean exists() {
        return database.inTransaction(
                session -> session.one(
                        Boolean.class,
                        "SELECT EXISTS (SELECT FROM pg_namespace WHERE nspname = 'greenroom_changes' AND obj_description(oid, 'pg_namespace') = 'format 1')"));
    }

    /** The runs that are registered or have changes to undo, newest first. A name with a minus is of changes that were only reported. */
    public List<String> runs() {
        return !exists()
                ? List.of()
                : database.inTransaction(session -> session.query(
                        row -> row.getString(1),
                        "SELECT * FROM greenroom_changes.runs() run WHERE run !~ '^-' ORDER BY 1 DESC"));
    }

    /** Returns what the record holds of them out of this user's sight. */
    public List<Leftover> eachDeadRun(Consumer<DeadRun> sweep) {
        List<Leftover> unreadable = new ArrayList<>();
        RunLease lease = new RunLease(database, run, "greenroom_changes.run");
        for (String other : runs()) {
            lease.ifDead(other, lastBeat -> {
                Set<String> kept = Set.copyOf(database.inTransaction(session -> session.query(
                        row -> row.getString(1), "SELECT name FROM greenroom_changes.kept WHERE run = ?", other)));
                List<Note> facts = List.of(Note.of(other, new RunFacts(Map.of(), Set.of(), kept)));
                sweep.accept(new DeadRun(
                        "run " + other, other, new TableEntries(database, TABLE, AS_THE_LEDGER), facts, null, null));
                Obstacle hidden = Obstacle.forNow(
                        "this user cannot read all of that table",
                        "grant SELECT on it, and BYPASSRLS if it has row-level security; then sweep");
                unreadable.addAll(database.inTransaction(session -> session.query(
                        row -> new Leftover(
                                Leftover.count(row.getLong(2), "change", "to " + row.getString(1)) + ", made by run "
                                        + other,
                                hidden),
                        UNREADABLE,
                        other)));
                database.execute("DELETE FROM greenroom_changes.run WHERE id = ?", other);
            });
        }
        return unreadable;
    }

    public void drop() {
        database.execute("DROP SCHEMA greenroom_changes CASCADE");
    }
}
