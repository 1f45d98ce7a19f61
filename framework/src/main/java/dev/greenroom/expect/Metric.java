package dev.greenroom.expect;

/** The page load metrics that {@link PageMetrics} measures. All but the layout shift are in milliseconds. */
public enum Metric {
    /** The time from the start of the navigation to the first byte of the document. */
    TIME_TO_FIRST_BYTE,
    /** The time from the start of the navigation to the {@code DOMContentLoaded} event. */
    DOM_CONTENT_LOADED,
    /** The time from the start of the navigation to the {@code load} event. */
    LOAD,
    /** The time from the start of the navigation until the first text or image is painted. */
    FIRST_CONTENTFUL_PAINT,
    /** The time from the start of the navigation until the largest text or image so far is painted. */
    LARGEST_CONTENTFUL_PAINT,
    /** The score of the worst burst of unexpected layout shifts so far. Firefox and WebKit do not measure it. */
    CUMULATIVE_LAYOUT_SHIFT,
    /** The load time of the slowest script, image, request or other resource. */
    SLOWEST_RESOURCE
}
