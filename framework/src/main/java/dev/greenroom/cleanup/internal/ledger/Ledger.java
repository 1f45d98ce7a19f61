package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.database.internal.SqlSession;
import java.time.Duration;
import java.util.Collection;
import java.util.List;
import java.util.function.Consumer;

/** What the runs of one environment have yet to take back. Nothing else is ever taken back. */
public interface Ledger extends AutoCloseable {

    /** How long the rows that were removed without proof can be put back. */
    Duration RESTORABLE = Duration.ofDays(7);

    /** Where this run writes. */
    Entries entries();

    /** The changes of all runs to some tables. */
    List<Change> changesTo(Collection<Long> relations, SqlSession transaction);

    /** Whether a run is known to be going on. */
    boolean isAlive(String run);

    /** Hands over each dead run, while no other sweep can have them. */
    void eachDeadRun(Consumer<DeadRun> sweep);

    /** Keeps the deletions of rows that are about to be removed without proof. */
    void keepRemoved(List<Change> deletions, SqlSession transaction);

    /** Those deletions, of all runs, oldest first. */
    List<Change> removed();

    /** Ends this run. What it did not take back stays for the next sweep. */
    @Override
    void close();
}
