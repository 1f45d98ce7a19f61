package dev.greenroom.inspect;

/** The result of {@link StateInspector#isElementReadOnly}, which says whether an element is read-only. */
public enum ReadOnly {
    YES,
    NO,
    /** The element is not of a kind that can be edited, or no element matches. */
    NOT_APPLICABLE
}
