package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.changes.ChangeRecord;
import dev.greenroom.cleanup.internal.changes.ChangeTriggers;
import dev.greenroom.cleanup.internal.changes.ChangeUndo;
import dev.greenroom.cleanup.internal.changes.KeptTables;
import dev.greenroom.cleanup.internal.changes.UndoSettings;
import dev.greenroom.cleanup.internal.journal.RunLease;
import dev.greenroom.cleanup.internal.journal.RunTag;
import dev.greenroom.database.internal.Database;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Stream;

/** Undoes the changes that dead runs have left in the record. */
final class DeadRunUndo {

    private final Database database;
    private final RunLease lease;
    private final CleanupProperties settings;
    private final Function<UndoSettings, ChangeUndo> undos;
    private final Consumer<String> report;

    DeadRunUndo(SeedingEnvironment environment, Database database, Consumer<String> report) {
        this.database = database;
        this.lease = RunLease.ofChanges(database, RunTag.of(environment.run()));
        this.settings = environment.settings();
        this.undos = ChangeUndo.in(database);
        this.report = report;
    }

    /** {@code blocked} gets what stays in the record, and {@code givenUp} what does not. */
    void run(boolean dryRun, List<UndoResult> blocked, List<UndoResult> givenUp) {
        if (!new ChangeTriggers(database).areInstalled()) {
            return;
        }
        Map<String, List<UndoResult>> left = new LinkedHashMap<>();
        AtomicBoolean progress = new AtomicBoolean(true);
        // The changes of two runs to one row take turns.
        while (progress.getAndSet(false)) {
            for (String run : database.inTransaction(session -> new ChangeRecord(session).runs())) {
                ChangeRecord.Scope scope = ChangeRecord.Scope.ofRun(run);
                lease.ifDead(run, () -> {
                    if (dryRun) {
                        database.inTransaction(session -> new ChangeRecord(session).pending(scope))
                                .forEach(pending -> report.accept(
                                        "Would undo " + ChangeLeftovers.count(pending.changes(), pending.table())
                                                + ", made by run " + run));
                        return;
                    }
                    List<String> kept = new ArrayList<>(settings.keepTables());
                    kept.addAll(database.inTransaction(session -> new ChangeRecord(session).keptBy(run)));
                    ChangeUndo undo =
                            undos.apply(new UndoSettings(false, new KeptTables(kept), settings.testOwnedTables()));
                    undo.undoFinally(scope);
                    undo.undone()
                            .forEach((table, changes) -> report.accept(
                                    "Undid " + ChangeLeftovers.count(changes, table) + ", made by run " + run));
                    givenUp.addAll(ChangeLeftovers.of(undo.givenUp()));
                    left.put(
                            run,
                            Stream.concat(
                                            ChangeLeftovers.of(undo.waiting()).stream(),
                                            ChangeLeftovers.unreadable(scope, database).stream())
                                    .toList());
                    progress.compareAndSet(
                            false, !undo.undone().isEmpty() || !undo.givenUp().isEmpty());
                });
            }
        }
        left.values().forEach(blocked::addAll);
    }
}
