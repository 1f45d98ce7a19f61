package dev.greenroom.cleanup.internal.journal;

import dev.greenroom.support.internal.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * One thing to remove. Part of the journal's format.
 *
 * @param run the tag of the run that made it
 * @param number its place in that run, from 1
 * @param owner tells the tests, classes and workers of that run apart
 * @param test the owner's name, for people
 * @param what the thing's name, for people
 */
public record JournalEntry(
        String run,
        long number,
        long owner,
        String test,
        String what,
        @Nullable RowClaim rows,
        @Nullable ResourceClaim resource) {

    /**
     * Raise it with any change to this record or those in it, and keep reading the earlier ones. Format 2 only adds to format 1, so
     * what it added may be null.
     */
    static final int FORMAT = 2;

    public JournalEntry asContested() {
        return new JournalEntry(run, number, owner, test, what, rows == null ? null : rows.asContested(), resource);
    }

    JournalEntry forJournal() {
        return new JournalEntry(
                run,
                number,
                owner,
                test,
                Secrets.mask(what),
                rows == null ? null : rows.forJournal(),
                resource == null ? null : resource.withoutSecrets());
    }
}
