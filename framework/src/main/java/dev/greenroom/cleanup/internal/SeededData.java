package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.KeyMarks;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.Remark;
import dev.greenroom.cleanup.internal.rows.Snapshot;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.TreeMap;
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
    private final List<Remark> remarks = new ArrayList<>();
    private final Map<Long, KeyMarks> marks = new HashMap<>();

    /** Each by the number after which it was taken. There are several only if a connection was lost. */
    private final NavigableMap<Long, Snapshot> snapshots = new TreeMap<>();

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

    /** Describes rows, and remembers what exists. Must come before the rows are created. */
    public RowClaim claim(Table table, RowClaim.Kind kind, List<String> columns, List<List<String>> values) {
        Snapshot before = openSnapshot();
        List<List<String>> stored = IntStream.range(0, values.size())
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
                0,
                marks.computeIfAbsent(table.oid(), any -> KeyMarks.read(table, before))
                        .values(),
                false,
                before.oldestRunning(),
                null,
                null);
    }

    /** Must come before the transaction that inserts rows, since a snapshot that is taken during it would count it as old. */
    public void rememberWhatExists() {
        openSnapshot();
    }

    private Snapshot openSnapshot() {
        if (snapshots.isEmpty() || !snapshots.lastEntry().getValue().isOpen()) {
            snapshots.put(numbers.incrementAndGet(), Snapshot.take(environment.database()));
        }
        return snapshots.lastEntry().getValue();
    }

    /** The snapshot from before an entry. A later one would take what the test has created since for old. */
    private @Nullable Snapshot snapshotOf(JournalEntry entry) {
        return Optional.ofNullable(snapshots.floorEntry(entry.number()))
                .map(Map.Entry::getValue)
                .orElse(null);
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
        if (rows != null) {
            journals.own().beatIn(environment.database());
        }
        return entry;
    }

    /** Records how to undo what the API created, and the key of its row if that is known. */
    public void settle(JournalEntry intent, String url, ResourceClaim resource, @Nullable String key) {
        RowClaim expected = intent.rows();
        replace(new JournalEntry(
                intent.run(),
                intent.number(),
                intent.owner(),
                intent.test(),
                url,
                expected == null || key == null ? null : expected.seeded(key),
                resource));
    }

    /** Records that the response does not say for certain what the API created. Only a lookup can still find it. */
    public void leaveInDoubt(JournalEntry intent, String doubt) {
        ResourceClaim asked = requireNonNull(intent.resource());
        replace(new JournalEntry(
                intent.run(),
                intent.number(),
                intent.owner(),
                intent.test(),
                intent.what(),
                intent.rows(),
                new ResourceClaim(
                        asked.api(),
                        asked.method(),
                        null,
                        asked.template(),
                        asked.idField(),
                        asked.lookup(),
                        asked.body(),
                        doubt)));
    }

    private void replace(JournalEntry entry) {
        open.put(entry.number(), entry);
        journals.own().record(entry, null);
    }

    /** For a POST that is about to create a row of this table. */
    public ExpectedRow expect(Table table) {
        RowClaim claim = claim(table, RowClaim.Kind.EXPECTED, table.key(), List.of(List.of()));
        return new ExpectedRow(environment, claim, Snapshot.take(environment.database()));
    }

    /** For a request that is known to have created nothing. */
    public void withdraw(JournalEntry intent) {
        open.remove(intent.number());
        journals.own().forget(intent, null);
    }

    private void undo(@Nullable JournalEntry entry) {
        if (entry != null) {
            UndoResult result = new EntryUndo(
                            environment, journals, journals.own(), entry, UndoMode.whileRunning(snapshotOf(entry)))
                    .run();
            remarks.addAll(result.remarks());
            note(entry, result);
            if (!result.isDone()) {
                failed.put(entry, result);
            } else if (entry.resource() != null
                    && entry.resource().address() == null
                    && entry.resource().lookup() != null
                    && result.removed().isEmpty()) {
                // The server may still be working on the request that it did not answer.
                leftovers.addFirst(lastTry(entry));
            }
        }
    }

    private void end() {
        try {
            // An earlier step, undone since, may have been what stood in the way.
            List<JournalEntry> again = List.copyOf(failed.keySet());
            failed.clear();
            again.forEach(this::undo);
            undoFailedRowsTogether();
            remarks.forEach(remark -> leftovers.add(remark, environment));
            failed.forEach((entry, result) -> leftovers.add(result, lastTry(withSnapshotFindings(entry, result))));
        } finally {
            snapshots.values().forEach(Snapshot::close);
        }
    }

    /** Deleting a credit and a debit restores a balance, although neither does alone. */
    private void undoFailedRowsTogether() {
        List<JournalEntry> entries = failed.keySet().stream()
                .filter(entry -> entry.resource() == null
                        && requireNonNull(failed.get(entry)).reasons().stream().noneMatch(LeftoverReason::isDoubt))
                .toList();
        if (entries.size() > 1 && snapshots.size() == 1) {
            UndoResult result = new EntryUndo(
                            environment,
                            journals,
                            journals.own(),
                            entries.get(0),
                            UndoMode.whileRunning(snapshotOf(entries.get(0))))
                    .runWith(entries);
            remarks.addAll(result.isDone() ? result.remarks() : List.of());
            entries.stream().filter(any -> result.isDone()).forEach(entry -> {
                failed.remove(entry);
                note(entry, result);
            });
        }
    }

    private void note(JournalEntry entry, UndoResult result) {
        if (owner instanceof RunningTest test) {
            test.attachments().seeded(entry.number(), entry.what(), result.inWords());
        }
    }

    /** The snapshot ends with the test, so the journal has to keep what it showed. */
    private JournalEntry withSnapshotFindings(JournalEntry entry, UndoResult result) {
        if (result.reasons().stream().noneMatch(LeftoverReason::isDoubt)) {
            return entry;
        }
        JournalEntry contested = entry.asContested();
        journals.own().record(contested, null);
        return contested;
    }

    private Supplier<UndoResult> lastTry(JournalEntry entry) {
        return () -> new EntryUndo(environment, journals, journals.own(), entry, UndoMode.AFTER_THE_TEST).run();
    }
}
