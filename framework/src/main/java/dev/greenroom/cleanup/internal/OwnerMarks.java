package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.ledger.Source;
import dev.greenroom.support.internal.Secrets;
import java.util.NavigableSet;
import java.util.Set;
import java.util.concurrent.ConcurrentSkipListSet;
import java.util.concurrent.atomic.AtomicInteger;

/** What one owner's entries in one database are marked with. It outlives the owner, because some of the application's work may. */
final class OwnerMarks {

    private final String run;
    private final long number;
    private final String name;
    private final AtomicInteger phase = new AtomicInteger();
    private final NavigableSet<Integer> phasesInUse = new ConcurrentSkipListSet<>();

    OwnerMarks(String run, long number, String name) {
        this.run = run;
        this.number = number;
        this.name = Secrets.mask(name);
    }

    /** The mark for something that is about to be written. */
    Mark now(Source source) {
        int current = phase.get();
        phasesInUse.add(current);
        return at(current, source);
    }

    Mark at(int some, Source source) {
        return new Mark(run, number, some, source, name);
    }

    /** Starts a phase, and returns its number. */
    int nextPhase() {
        return phase.incrementAndGet();
    }

    /** Whether anything may have been written from a phase on since that was last asked. */
    boolean takePhasesFrom(int first) {
        Set<Integer> later = phasesInUse.tailSet(first);
        boolean any = !later.isEmpty();
        later.clear();
        return any;
    }

    /** For a phase of which something may be left. */
    void giveBack(int some) {
        phasesInUse.add(some);
    }
}
