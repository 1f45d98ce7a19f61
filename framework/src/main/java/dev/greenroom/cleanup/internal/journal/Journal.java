package dev.greenroom.cleanup.internal.journal;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** The record of what runs have made and not yet removed. */
public interface Journal extends AutoCloseable {

    /** Whether writes join the transaction that they are given. */
    boolean isTransactional();

    /** Adds an entry, or replaces the one with its number. */
    void record(JournalEntry entry, @Nullable SqlSession transaction);

    /** From now on, keeps track of when this run was last alive in a database. */
    void beatIn(Database database);

    void forget(JournalEntry entry, @Nullable SqlSession transaction);

    /** The entries of all runs for seeded rows in a table. */
    List<JournalEntry> seededIn(String family, SqlSession transaction);

    /** Whether a run is known to be going on. */
    boolean isAlive(String run);

    /** Hands over each dead run, while no other sweep can have them. */
    void eachDeadRun(Consumer<DeadRun> sweep);

    /** Ends this run. What it did not remove stays for the next sweep. */
    @Override
    void close();
}
