package dev.greenroom.inspect;

/**
 * The actual state of an element. It is one of the {@link ElementState} values, or says how the element fails to be in
 * one.
 */
public enum ReceivedState {
    VISIBLE,
    HIDDEN,
    ENABLED,
    DISABLED,
    EDITABLE,
    READ_ONLY,
    IN_VIEW,
    /** The element is out of view, but a user can scroll to it. */
    NOT_IN_VIEW,
    /** The element is out of view, and a user cannot scroll to it. */
    UNVIEWABLE,
    STABLE,
    UNSTABLE,
    CHECKED,
    UNCHECKED,
    INDETERMINATE,
    /** No element matches the locator. */
    NOT_CONNECTED
}
