package dev.greenroom.cleanup.internal.undo;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.cleanup.internal.ledger.Change;
import dev.greenroom.cleanup.internal.ledger.Entries;
import dev.greenroom.cleanup.internal.ledger.Scope;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Catalog;
import dev.greenroom.support.internal.Retries;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import org.springframework.util.function.SingletonSupplier;

/** Takes the changes of a ledger back, newest first and page by page, until no more can be. A transaction goes whole or not at all. */
public final class Undoer {

    private record Progress(long next, List<Attempt> attempts) {}

    private final Database database;
    private final Catalog catalog;
    private final Supplier<Boolean> mayActAsReplica;

    /** The ledger's entries whose rows stayed locked for longer than an undo waits. Each later test would wait again. */
    private final Set<Long> foundLocked = ConcurrentHashMap.newKeySet();

    public Undoer(Database database, Catalog catalog) {
        this.database = database;
        this.catalog = catalog;
        this.mayActAsReplica = SingletonSupplier.of(() -> new Triggers(database).mayActAsReplica());
    }

    /** Returns what has to stay in the ledger. The listener is told of each step once that is committed. */
    public List<Stuck> undo(Entries entries, Scope scope, UndoRules rules, Consumer<Undone> listener) {
        while (true) {
            List<Stuck> stuck = new ArrayList<>();
            boolean anyUndone = false;
            for (long below = Long.MAX_VALUE; below != 0; ) {
                Progress progress = undoPage(entries, scope, below, rules, stuck);
                for (Attempt attempt : progress.attempts()) {
                    stuck.addAll(attempt.stuck());
                    anyUndone |= !attempt.undone().rows().isEmpty();
                    listener.accept(attempt.undone());
                }
                below = progress.next();
            }
            // What stood in the way may have been on a later page, or of the other kind.
            if (stuck.isEmpty() || !anyUndone) {
                return stuck;
            }
        }
    }

    /** A row that somebody keeps locked holds back its own transaction, and no other. */
    private Progress undoPage(Entries entries, Scope scope, long below, UndoRules rules, List<Stuck> newer) {
        Function<Boolean, Progress> undo = patient -> Retries.of(() ->
                database.inTransaction(session -> undoPage(entries, scope, below, rules, newer, patient, session)));
        try {
            return undo.apply(true);
        } catch (SqlFailure e) {
            if (!e.isLockTimeout()) {
                throw e;
            }
            return undo.apply(false);
        }
    }

    private Progress undoPage(
            Entries entries,
            Scope scope,
            long below,
            UndoRules rules,
            List<Stuck> newer,
            boolean patient,
            SqlSession session) {
        // Shorter than deadlock_timeout, so that in a deadlock the undo gives way and not the application.
        session.queue(
                "SELECT set_config('lock_timeout', '400ms', true), set_config('plan_cache_mode', 'force_generic_plan', true)");
        Entries.Page page = entries.page(scope, below, session);
        if (page.changes().isEmpty()) {
            return new Progress(0, List.of());
        }
        Rows rows = Rows.in(session, catalog);
        rows.schema()
                .prefetchWithChildren(page.changes().stream()
                        .map(Change::relation)
                        .filter(oid -> oid != 0)
                        .collect(toSet()));
        List<Attempt> attempts = new ArrayList<>();
        // The recorded ones come last, since they may switch the application's triggers off for the rest of the
        // transaction.
        for (boolean recorded : List.of(false, true)) {
            List<Change> alike = page.changes().stream()
                    .filter(change -> change.isRecorded() == recorded)
                    .toList();
            if (!alike.isEmpty()) {
                Attempt attempt = new Attempt(rows, entries, rules, recorded, mayActAsReplica);
                attempt.run(
                        alike, newer, patient && alike.stream().noneMatch(change -> foundLocked.contains(change.id())));
                foundLocked.addAll(attempt.lockedChanges());
                attempts.add(attempt);
            }
        }
        return new Progress(page.next(), attempts);
    }
}
