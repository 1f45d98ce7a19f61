package dev.greenroom.inspect;

import org.jspecify.annotations.Nullable;

/**
 * The result of checking an element for several states.
 *
 * @param status whether the element is in all of the states
 * @param missingState the first state that the element is not in, or {@code null} unless the status is {@code FAILURE}
 * @param reason why the check did not succeed, or an empty string if it did
 */
public record StatesResult(Status status, @Nullable ElementState missingState, String reason) {

    /** The possible results of the check. */
    public enum Status {
        SUCCESS,
        FAILURE,
        /** The check was not possible: no element matches, several match, or a state does not apply to the element. */
        ERROR
    }

    /** Returns whether the status is {@link Status#SUCCESS}. */
    public boolean matches() {
        return status == Status.SUCCESS;
    }
}
