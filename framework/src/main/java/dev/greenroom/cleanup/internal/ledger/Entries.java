package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.RetryableFailure;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;

/** Changes and notes, wherever they are kept. A write that is given a transaction takes effect with it. */
public interface Entries {

    /**
     * Whole transactions, with their changes newest first.
     *
     * @param next what to ask for the following page with, or 0 if there is none
     */
    record Page(List<Change> changes, long next) {}

    void add(List<Change> changes, SqlSession transaction);

    /** The newest transactions that ended below an id. They come in pages, so that no number of them can fill the heap. */
    Page page(Scope scope, long below, SqlSession transaction);

    /** Anybody's changes to some tables that are newer than an id, and all such changes of bystanders. Some may be left out. */
    List<Change> newerThan(long id, Collection<Long> relations, Collection<Change> leftOut, SqlSession transaction);

    /** Throws {@link Taken} if one of them is gone already. */
    void forget(Collection<Change> changes, SqlSession transaction);

    /** Forgets some changes, and adds others under the ids that they have, which may be the same. */
    void replace(Collection<Change> outdated, List<Change> renewed, SqlSession transaction);

    /** Notes that the owners of all these changes have ended, whatever their source. */
    void letWait(Scope scope);

    /** Adds a note, or replaces the one with its number. */
    void put(Note note);

    void forget(Note note);

    /** Newest first. */
    List<Note> notes(String run);

    default List<Change> all(Scope scope, SqlSession transaction) {
        List<Change> all = new ArrayList<>();
        for (long below = Long.MAX_VALUE; below != 0; ) {
            Page page = page(scope, below, transaction);
            all.addAll(page.changes());
            below = page.next();
        }
        return all;
    }

    /** Somebody else has undone the same changes meanwhile. */
    final class Taken extends IllegalStateException implements RetryableFailure {

        Taken() {
            super("somebody else is undoing the same changes, or this user may not change the ledger");
        }

        @Override
        public boolean isWorthRetrying() {
            return true;
        }
    }
}
