package dev.greenroom.cleanup.internal.ledger;

import com.fasterxml.jackson.annotation.JsonIgnore;
import dev.greenroom.support.internal.Secrets;
import org.jspecify.annotations.Nullable;

/**
 * An entry of the ledger that is not a change. Part of its format.
 *
 * @param number its place among its run's notes, from 1; the facts have 0
 * @param what the thing's name, for people
 * @param request a resource that a request deletes
 * @param rows the rows that the user has claimed, or the table of the resource
 * @param hasRows whether the ledger has the resource's rows, so that they go even if the API cannot delete it
 */
public record Note(
        Mark mark,
        long number,
        String what,
        @Nullable ResourceClaim request,
        @Nullable RowClaim rows,
        boolean hasRows,
        @Nullable RunFacts facts) {

    public static Note of(String run, RunFacts facts) {
        return new Note(new Mark(run, 0, 0, Source.JOB, ""), 0, "", null, null, false, facts);
    }

    public Note with(String name, ResourceClaim resource, boolean rowsAreInTheLedger) {
        return new Note(mark, number, name, resource, rows, rowsAreInTheLedger, null);
    }

    /** Whether it is of a resource whose rows the triggers have recorded. */
    @JsonIgnore
    public boolean isRecorded() {
        return hasRows && rows == null;
    }

    public String describe() {
        return what + ", made by " + mark.test();
    }

    Note withoutSecrets() {
        return new Note(
                mark,
                number,
                Secrets.mask(what),
                request == null ? null : request.withoutSecrets(),
                rows,
                hasRows,
                facts);
    }
}
