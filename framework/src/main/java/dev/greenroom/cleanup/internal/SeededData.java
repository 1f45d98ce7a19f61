package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.HighestKeyCheck;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.RowFinder;
import dev.greenroom.cleanup.internal.rows.SnapshotCheck;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** All that one test, class or worker has made. Each entry is undone at its place in the owner's teardown. */
public final class SeededData {

    private final Owner owner;
    private final AtomicLong numbers;
    private final long id;
    private final SeedingEnvironment environment;
    private final Journals journals;
    private final LeftoverReport leftovers;
    private final Map<Long, JournalEntry> open = new ConcurrentHashMap<>();
    private final Map<JournalEntry, UndoResult> failed = new LinkedHashMap<>();
    private final Map<Long, Map<String, Long>> marks = new HashMap<>();
    private @Nullable SnapshotCheck snapshot;

    private SeededData(Owner owner, SeedingEnvironment environment, Journals journals, LeftoverReport leftovers) {
        this.owner = owner;
        this.environment = environment;
        this.journals = journals;
        this.leftovers = leftovers;
        this.numbers = owner.run().state().shared(AtomicLong.class, SeededData.class, AtomicLong::new);
        this.id = numbers.incrementAndGet();
    }

    /** The data of whoever this thread works for. Fails in a read-only environment. */
    public static SeededData current(SeedingEnvironment environment, String what) {
        Owner owner = Owner.current(what);
        return owner.state().get(SeededData.class, environment, () -> {
            environment.checkWritable();
            Journals journals = environment.journals(true);
            SeededData data = new SeededData(owner, environment, journals, LeftoverReport.of(environment));
            DeadRunSweep.oncePerRun(environment, journals);
            owner.teardown().atVeryEnd(data::end);
            return data;
        });
    }

    /** Must come before the first row is made. */
    public void rememberWhatExists() {
        snapshot();
    }

    private SnapshotCheck snapshot() {
        if (snapshot == null) {
            snapshot = SnapshotCheck.take(environment.database());
        }
        return snapshot;
    }

    /** Describes rows. {@code values} has, for each column, the text of its value in each row. */
    public RowClaim claim(
            Table table, RowClaim.Kind kind, List<String> columns, List<List<String>> values, long transaction) {
        List<List<String>> stored = IntStream.range(0, columns.size())
                .mapToObj(i -> RowClaim.stored(columns.get(i), values.get(i)))
                .toList();
        return new RowClaim(
                environment.database().identity(),
                table.schema(),
                table.name(),
                table.family(),
                table.storage(),
                kind,
                columns,
                stored,
                transaction,
                marks.computeIfAbsent(
                        table.oid(), any -> snapshot().read(before -> HighestKeyCheck.read(table, before))),
                false);
    }

    /** Journals rows, within the transaction that inserts them if there is one, and has them removed at teardown. */
    public void add(RowClaim rows, @Nullable SqlSession transaction) {
        add(rows.describe(), rows, null, transaction);
    }

    /** Journals the intent to create a resource. Its entry must then be settled or withdrawn. */
    public JournalEntry add(String what, @Nullable RowClaim rows, ResourceClaim resource) {
        return add(what, rows, resource, null);
    }

    private JournalEntry add(
            String what, @Nullable RowClaim rows, @Nullable ResourceClaim resource, @Nullable SqlSession transaction) {
        long number = numbers.incrementAndGet();
        JournalEntry entry =
                new JournalEntry(journals.run().text(), number, id, owner.toString(), what, rows, resource);
        owner.teardown().atEnd(() -> undo(open.remove(number)));
        journals.own().record(entry, transaction);
        open.put(number, entry);
        return entry;
    }

    /** Notes what the API made. If the API answered with a row that it already had, there is nothing to undo. */
    public void settle(JournalEntry intent, String address, String key) {
        RowClaim expected = intent.rows();
        RowClaim rows = expected == null ? null : expected.seeded(key);
        if (rows != null && existedBefore(rows)) {
            withdraw(intent);
            return;
        }
        JournalEntry entry = new JournalEntry(
                intent.run(),
                intent.number(),
                id,
                intent.test(),
                address,
                rows,
                requireNonNull(intent.resource()).at(address));
        open.put(entry.number(), entry);
        journals.own().record(entry, null);
    }

    /** The key alone does not say: it may have been another test's, and be free again. */
    private boolean existedBefore(RowClaim rows) {
        return environment.database().inTransaction(session -> {
            RowFinder now = new RowFinder(session);
            List<StoredRow> found = now.claimed(rows);
            return !found.isEmpty()
                    && !snapshot()
                            .doubts(found.get(0).table(), found, true, now)
                            .isEmpty();
        });
    }

    /** For a request that is known to have created nothing. */
    public void withdraw(JournalEntry intent) {
        open.remove(intent.number());
        journals.own().forget(intent, null);
    }

    private void undo(@Nullable JournalEntry entry) {
        if (entry != null) {
            UndoResult outcome = new EntryUndo(environment, journals, journals.own(), entry)
                    .whileRunning(snapshot)
                    .run();
            if (owner instanceof RunningTest test) {
                test.attachments().seeded(entry.number(), entry.what(), outcome.inWords());
            }
            if (!outcome.isDone()) {
                failed.put(entry, outcome);
            } else if (entry.resource() != null
                    && entry.resource().address() == null
                    && outcome.removed().isEmpty()) {
                // The server may still be working on the request that it did not answer.
                leftovers.addFirst(lastTry(entry));
            }
        }
    }

    private void end() {
        try (SnapshotCheck ignored = snapshot) {
            // An earlier step, undone since, may have been what stood in the way.
            List<JournalEntry> again = List.copyOf(failed.keySet());
            failed.clear();
            again.forEach(this::undo);
            failed.forEach((entry, outcome) -> leftovers.add(outcome, lastTry(withSnapshotFindings(entry, outcome))));
        }
    }

    /** The snapshot ends with the test, so the journal has to keep what it showed. */
    private JournalEntry withSnapshotFindings(JournalEntry entry, UndoResult outcome) {
        if (outcome.reasons().stream().noneMatch(LeftoverReason::isOldRow)) {
            return entry;
        }
        JournalEntry contested = entry.asContested();
        journals.own().record(contested, null);
        return contested;
    }

    private Supplier<UndoResult> lastTry(JournalEntry entry) {
        return () -> new EntryUndo(environment, journals, journals.own(), entry)
                .afterTheTest()
                .run();
    }
}
