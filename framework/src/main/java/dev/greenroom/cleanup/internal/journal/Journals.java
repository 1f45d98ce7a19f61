package dev.greenroom.cleanup.internal.journal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.Directories;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * The journals of one environment. A run writes to the database's if it can, else to a file. It reads both, since an earlier run
 * may have had other rights.
 */
public record Journals(RunTag run, List<Journal> all) {

    private record InDatabase(Optional<Journal> journal) {}

    public static Journals open(Run run, Optional<Database> database, boolean create) {
        RunResources resources = run.resources();
        RunTag tag = RunTag.of(run);
        Journal files = resources
                .state()
                .shared(
                        Journal.class,
                        FileJournal.class,
                        () -> closedWith(
                                resources, new FileJournal(Directories.home().resolve("journal"), tag)));
        Optional<Journal> inDatabase = database.flatMap(found -> resources
                .state()
                .shared(
                        InDatabase.class,
                        List.of(found, create),
                        () -> new InDatabase(DatabaseJournal.open(found, tag, create)
                                .map(journal -> closedWith(resources, journal))))
                .journal());
        return new Journals(
                tag, Stream.concat(inDatabase.stream(), Stream.of(files)).toList());
    }

    private static Journal closedWith(RunResources resources, Journal journal) {
        resources.teardown().atEnd(journal);
        return journal;
    }

    public Journal own() {
        return all.get(0);
    }

    /** For a table's family, the entries of rows that are seeded in this database and are not the asker's. */
    public Function<String, List<JournalEntry>> seededByOthers(
            Database database, SqlSession session, Predicate<JournalEntry> askers) {
        String identity = database.identity();
        // What the database's own journal lists is in that database, under whichever URL it was reached.
        return family -> all.stream()
                .flatMap(journal -> journal.seededIn(family, session).stream()
                        .filter(entry -> journal.isTransactional()
                                || requireNonNull(entry.rows()).database().equals(identity)))
                .filter(askers.negate())
                .toList();
    }

    public boolean isAlive(RunTag other) {
        return other.equals(run) || all.stream().anyMatch(journal -> journal.isAlive(other.text()));
    }
}
