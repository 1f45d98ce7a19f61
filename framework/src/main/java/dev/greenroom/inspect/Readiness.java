package dev.greenroom.inspect;

import org.jspecify.annotations.Nullable;

/**
 * Says whether an element is ready for an interaction such as a click, and if not, why.
 *
 * @param status whether the element is ready, needs scrolling or is not ready
 * @param point where the mouse can reach the element, in the coordinates of {@code page.mouse()}, or {@code null} if it
 *     is not ready
 * @param reason why the element is not ready, or an empty string if it is
 */
public record Readiness(Status status, @Nullable Point point, String reason) {

    /** The possible results of a readiness check. */
    public enum Status {
        READY,
        /** The element is out of view, but a user can scroll to it. */
        NEEDS_SCROLL,
        NOT_READY
    }

    /** Returns whether the status is {@link Status#READY}. */
    public boolean isReady() {
        return status == Status.READY;
    }
}
