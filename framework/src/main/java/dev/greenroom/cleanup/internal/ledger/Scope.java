package dev.greenroom.cleanup.internal.ledger;

import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * Some of the ledger's changes. A transaction is among them only if all of it is.
 *
 * @param run null for the waiting changes of all runs
 * @param owner null for all owners
 */
public record Scope(@Nullable String run, @Nullable Long owner, int fromPhase, int toPhase, Set<Source> sources) {

    public static final Scope WAITING = new Scope(null, null, 0, Integer.MAX_VALUE, Source.UNDONE);

    public static Scope ofRun(String run) {
        return new Scope(run, null, 0, Integer.MAX_VALUE, Source.UNDONE);
    }

    /** An owner's changes from the phase of this mark on. */
    public static Scope since(Mark mark) {
        return new Scope(mark.run(), mark.owner(), mark.phase(), Integer.MAX_VALUE, Source.UNDONE);
    }

    public Scope after() {
        return new Scope(run, owner, fromPhase + 1, toPhase, sources);
    }

    public Scope firstPhase() {
        return new Scope(run, owner, fromPhase, fromPhase, sources);
    }

    public Scope only(Set<Source> some) {
        return new Scope(run, owner, fromPhase, toPhase, some);
    }

    boolean has(Change change) {
        Mark mark = change.mark();
        return (run == null ? change.waiting() : run.equals(mark.run()))
                && (owner == null || owner == mark.owner())
                && mark.phase() >= fromPhase
                && mark.phase() <= toPhase
                && sources.contains(mark.source());
    }
}
