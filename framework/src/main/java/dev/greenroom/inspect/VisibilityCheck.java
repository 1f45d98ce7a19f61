package dev.greenroom.inspect;

/**
 * The optional checks of {@link StateInspector#isElementVisible}. They correspond to the options of the browser's
 * {@code checkVisibility()}.
 */
public enum VisibilityCheck {
    /** An element with an opacity of 0 counts as hidden. This is checked by default. */
    OPACITY,
    /** An element that the {@code visibility} property hides counts as hidden. This is checked by default. */
    VISIBILITY,
    /** Content that {@code content-visibility: auto} is skipping counts as hidden. */
    CONTENT_VISIBILITY_AUTO
}
