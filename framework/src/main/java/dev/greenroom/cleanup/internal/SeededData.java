package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.groupingBy;

import dev.greenroom.cleanup.internal.changes.ChangeRecord;
import dev.greenroom.cleanup.internal.changes.Mark;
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
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.work.Activity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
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
    private final Optional<OwnedChanges> changes;
    private final Optional<SeenWrites> seenWrites;

    /** For each entry, the first phase of the recorded changes that came after it. */
    private final Map<Long, Integer> phases = new HashMap<>();

    private final Map<Long, JournalEntry> open = new ConcurrentHashMap<>();
    private final Map<JournalEntry, UndoResult> failed = new LinkedHashMap<>();
    private final Set<Long> withRecordedRows = new HashSet<>();
    private final List<Remark> remarks = new ArrayList<>();

    /** A resource is deleted in the session that made it. */
    private final Map<String, SeedingEnvironment> ofRoles = new HashMap<>();

    private final Map<Long, KeyMarks> marks = new HashMap<>();

    /** Each by the number after which it was taken. There are several only if a connection was lost. */
    private final NavigableMap<Long, Snapshot> snapshots = new TreeMap<>();

    private SeededData(
            Owner owner,
            SeedingEnvironment environment,
            Journals journals,
            LeftoverReport leftovers,
            Optional<Activity> activity) {
        this.changes = activity.flatMap(found -> OwnedChanges.of(found, environment));
        this.seenWrites = activity.flatMap(found -> found.state().find(SeenWrites.class));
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
            Optional<Activity> activity =
                    ObservedApplication.in(owner.context()).map(application -> application.activityOf(owner));
            SeededData data = new SeededData(owner, environment, journals, LeftoverReport.of(environment), activity);
            if (environment.settings().applicationWrites() == CleanupProperties.Writes.UNDO
                    && !data.reliesOnTheRecord()) {
                environment
                        .summary()
                        .notTracked()
                        .add(
                                "the writes of a site or database that Greenroom does not observe, where cleanup follows foreign keys");
            }
            DeadRunSweep.oncePerRun(environment, journals);
            owner.teardown().atVeryEnd(data::end);
            owner.run().noteSeeding(owner);
            return data;
        });
    }

    /** The API as a role, or with the credentials of the settings if that is empty. */
    public ApiClient api(String role) {
        if (role.isEmpty()) {
            return environment.api();
        }
        // Not computeIfAbsent, because a sign-in may seed as another role.
        SeedingEnvironment signedIn =
                Optional.ofNullable(ofRoles.get(role)).orElseGet(() -> environment.signInAs(role));
        ofRoles.put(role, signedIn);
        DeadRunSweep.oncePerRole(signedIn, journals);
        return signedIn.api();
    }

    private SeedingEnvironment environmentOf(JournalEntry entry) {
        return Optional.ofNullable(entry.resource())
                .map(ResourceClaim::role)
                .map(ofRoles::get)
                .orElse(environment);
    }

    /** If every write for this owner is recorded and will be undone, no snapshot need tell which rows are new. */
    private boolean reliesOnTheRecord() {
        return changes.filter(recorded -> recorded.run().undoesAll()).isPresent() && environment.isAllLocal();
    }

    /** Whether what the application writes during a factory's {@code persist} is recorded, and removed by that record. */
    public boolean recordsFactoryWrites() {
        return changes.isPresent();
    }

    /** Runs a transaction that inserts rows for the owner. */
    public <T> T seeding(Function<SqlSession, T> inserts) {
        if (!reliesOnTheRecord()) {
            rememberWhatExists();
        }
        // Rows that the journal answers for must not be undone as well, or what their triggers did would be taken back
        // twice.
        Optional<String> mark = changes.filter(
                        recorded -> reliesOnTheRecord() || !recorded.run().undoesAll())
                .map(recorded -> recorded.mark(Mark.Source.SEEDER));
        return environment.database().inTransaction(session -> {
            mark.ifPresent(text -> session.execute("SELECT set_config('greenroom.owner', ?, true)", text));
            return inserts.apply(session);
        });
    }

    /** Has the rows removed that a transaction of {@link #seeding} has inserted. */
    public void addSeeded(Table table, RowClaim rows, SqlSession transaction) {
        if (!reliesOnTheRecord() || !new ChangeRecord(transaction).covers(table)) {
            seenWrites.ifPresent(seen -> seen.removed(table.toString(), -rows.count()));
            add(rows, transaction);
        }
    }

    /** Describes rows, and remembers what exists. Must come before the rows are created. */
    public RowClaim claim(Table table, RowClaim.Kind kind, List<String> columns, List<List<String>> values) {
        return claim(
                table,
                kind,
                columns,
                values,
                kind == RowClaim.Kind.SEEDED && reliesOnTheRecord() ? null : openSnapshot());
    }

    private RowClaim claim(
            Table table,
            RowClaim.Kind kind,
            List<String> columns,
            List<List<String>> values,
            @Nullable Snapshot before) {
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
                before == null
                        ? Map.of()
                        : marks.computeIfAbsent(table.oid(), any -> KeyMarks.read(table, before))
                                .values(),
                false,
                before == null ? null : before.oldestRunning(),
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
        changes.ifPresent(recorded -> phases.put(number, recorded.nextPhase()));
        owner.teardown().atEnd(() -> {
            changes.ifPresent(recorded -> recorded.undoFrom(requireNonNull(phases.get(number))));
            undo(open.remove(number));
        });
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
        if (changes.isPresent()) {
            // The API's own undo request comes before the undo of what its POST wrote.
            int ofPost =
                    requireNonNull(phases.put(intent.number(), changes.get().nextPhase()));
            if (reliesOnTheRecord() && changes.get().hasInsertsIn(ofPost)) {
                withRecordedRows.add(intent.number());
                expected = null;
            }
        }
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
                        doubt,
                        asked.role())));
    }

    private void replace(JournalEntry entry) {
        open.put(entry.number(), entry);
        journals.own().record(entry, null);
    }

    /** For a POST that is about to create a row of this table. */
    public ExpectedRow expect(Table table) {
        RowClaim claim = claim(
                table,
                RowClaim.Kind.EXPECTED,
                table.key(),
                List.of(List.of()),
                reliesOnTheRecord() ? null : openSnapshot());
        return new ExpectedRow(environment, claim, Snapshot.take(environment.database()));
    }

    /** For a request that is known to have created nothing. */
    public void withdraw(JournalEntry intent) {
        open.remove(intent.number());
        journals.own().forget(intent, null);
    }

    private void undo(@Nullable JournalEntry entry) {
        if (entry != null) {
            UndoMode mode = withRecordedRows.contains(entry.number())
                    ? UndoMode.withRecordedRows()
                    : UndoMode.whileRunning(snapshotOf(entry));
            UndoResult result = new EntryUndo(environmentOf(entry), journals, journals.own(), entry, mode).run();
            seenWrites.ifPresent(seen -> result.removedRows().forEach(seen::removed));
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
            undoCircles();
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
        if (snapshots.size() == 1) {
            undoTogether(entries);
        }
    }

    /** Rows that one transaction seeded may refer to each other, and each entry vouches only for its own. */
    private void undoCircles() {
        failed.keySet().stream()
                .filter(entry ->
                        entry.resource() == null && requireNonNull(entry.rows()).transaction() != 0)
                .collect(groupingBy(entry -> requireNonNull(entry.rows()).transaction()))
                .values()
                .forEach(this::undoTogether);
    }

    private void undoTogether(List<JournalEntry> entries) {
        if (entries.size() > 1) {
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
        return () ->
                new EntryUndo(environmentOf(entry), journals, journals.own(), entry, UndoMode.AFTER_THE_TEST).run();
    }
}
