package dev.greenroom.cleanup.internal.ledger;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.greenroom.database.internal.SqlSession;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.NavigableMap;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Entries in memory. Each step is first handed to a listener, which may write it to a file. */
public final class MemoryEntries implements Entries {

    /** What happened. As a line of a file, it is part of the ledger's format. */
    record Step(
            int format,
            @Nullable List<Change> put,
            @Nullable List<Long> forget,
            @Nullable Note putNote,
            @Nullable Long forgetNote,
            @Nullable LastSeen alive) {

        static Step putting(List<Change> changes) {
            return new Step(LedgerFile.FORMAT, changes, null, null, null, null);
        }
    }

    private final Consumer<Step> listener;
    private final NavigableMap<Long, Change> changes = new TreeMap<>();
    private final NavigableMap<Long, Note> notes = new TreeMap<>();
    private long lastId;

    public MemoryEntries() {
        this(step -> {});
    }

    MemoryEntries(Consumer<Step> listener) {
        this.listener = listener;
    }

    /** Takes a step that has been written already. */
    synchronized void replay(Step step) {
        requireNonNullElse(step.forget(), List.<Long>of()).forEach(changes::remove);
        requireNonNullElse(step.put(), List.<Change>of()).forEach(change -> changes.put(change.id(), change));

        if (step.putNote() != null) {
            notes.put(step.putNote().number(), step.putNote());
        }
        if (step.forgetNote() != null) {
            notes.remove(step.forgetNote());
        }
    }

    private synchronized void take(Step step) {
        listener.accept(step);
        replay(step);
    }

    /** Before the commit: a crash must leave an entry without a row, never the reverse. */
    @Override
    public synchronized void add(List<Change> added, SqlSession transaction) {
        lastId = Math.max(lastId, ChronoUnit.MICROS.between(Instant.EPOCH, Instant.now()) * 1024);
        List<Change> numbered = new ArrayList<>();
        for (Change change : added) {
            numbered.add(change.withId(++lastId));
        }
        if (!numbered.isEmpty()) {
            take(Step.putting(numbered));
        }
    }

    @Override
    public synchronized Page page(Scope scope, long below, SqlSession transaction) {
        return new Page(
                changes.descendingMap().values().stream().filter(scope::has).toList(), 0);
    }

    @Override
    public synchronized List<Change> newerThan(
            long id, Collection<Long> relations, Collection<Change> leftOut, SqlSession transaction) {
        Set<Long> ids = leftOut.stream().map(Change::id).collect(toSet());
        return changes.tailMap(id, false).values().stream()
                .filter(change -> relations.contains(change.relation()) && !ids.contains(change.id()))
                .toList();
    }

    @Override
    public void forget(Collection<Change> done, SqlSession transaction) {
        if (!done.isEmpty()) {
            List<Long> ids = done.stream().map(Change::id).toList();
            transaction.afterCommit(() -> take(new Step(LedgerFile.FORMAT, null, ids, null, null, null)));
        }
    }

    @Override
    public void replace(Collection<Change> outdated, List<Change> renewed, SqlSession transaction) {
        if (!outdated.isEmpty() || !renewed.isEmpty()) {
            take(new Step(
                    LedgerFile.FORMAT,
                    renewed,
                    outdated.stream().map(Change::id).toList(),
                    null,
                    null,
                    null));
        }
    }

    @Override
    public synchronized void letWait(Scope scope) {
        List<Change> waiting = changes.values().stream()
                .filter(change -> scope.has(change) && !change.waiting())
                .map(Change::asWaiting)
                .toList();
        if (!waiting.isEmpty()) {
            take(Step.putting(waiting));
        }
    }

    @Override
    public void put(Note note) {
        take(new Step(LedgerFile.FORMAT, null, null, note.withoutSecrets(), null, null));
    }

    @Override
    public void forget(Note note) {
        take(new Step(LedgerFile.FORMAT, null, null, null, note.number(), null));
    }

    @Override
    public synchronized List<Note> notes(String run) {
        return List.copyOf(notes.descendingMap().values());
    }

    /** Oldest first. */
    public synchronized List<Change> changes() {
        return List.copyOf(changes.values());
    }

    /** Whether nothing is left to take back. */
    synchronized boolean isEmpty() {
        return changes.isEmpty() && notes.values().stream().allMatch(note -> note.facts() != null);
    }
}
