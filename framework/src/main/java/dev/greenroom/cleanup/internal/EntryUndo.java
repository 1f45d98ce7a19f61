package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.stream.Collectors.toMap;

import dev.greenroom.cleanup.internal.journal.Journal;
import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import java.util.List;

/** Carries out one entry of a journal, for the test that made it or for a sweep, and forgets it if nothing is left. */
record EntryUndo(
        SeedingEnvironment environment, Journals journals, Journal journal, JournalEntry entry, UndoMode mode) {

    /** Never throws: a failure is a reason in the result. */
    UndoResult run() {
        UndoResult result = UndoResult.of(entry.what() + ", made by " + entry.test());
        try {
            ResourceClaim resource = entry.resource();
            if (resource == null) {
                new RowUndo(this, result).deleteAll(requireNonNull(entry.rows()));
            } else if (resource.role() == null) {
                new ResourceUndo(this, environment.api().withoutRole(), result).delete(resource, entry.rows());
            } else if (resource.role().equals(environment.api().role())) {
                new ResourceUndo(this, environment.api(), result).delete(resource, entry.rows());
            } else {
                // To anybody else, the API may answer 404 for a resource that is still there.
                result.reasons()
                        .add(new LeftoverReason(
                                "it was made as the role \"" + resource.role() + "\", and no session is stored",
                                "run any test that seeds through the API as that role, which sweeps it first"));
            }
        } catch (RuntimeException e) {
            result.reasons().add(LeftoverReason.of(e));
        }
        return result;
    }

    /** Carries out the entry together with others that have only rows, in one transaction. */
    UndoResult runWith(List<JournalEntry> all) {
        UndoResult result = UndoResult.of(entry.what() + " and other rows, made by " + entry.test());
        try {
            new RowUndo(this, result)
                    .deleteAll(all.stream().collect(toMap(each -> each, each -> requireNonNull(each.rows()))));
        } catch (RuntimeException e) {
            result.reasons().add(LeftoverReason.of(e));
        }
        return result;
    }

    void forget() {
        if (!mode.dryRun()) {
            journal.forget(entry, null);
        }
    }
}
