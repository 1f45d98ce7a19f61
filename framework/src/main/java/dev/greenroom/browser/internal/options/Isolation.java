package dev.greenroom.browser.internal.options;

/** How a test is isolated from the browser state of the previous test. */
public enum Isolation {
    FRESH,
    RECYCLE,
    /** As {@link #RECYCLE}, but static files stay in the browser's cache. */
    RECYCLE_CACHED
}
