package dev.greenroom.browser.internal.options;

/** How a test is kept from what the one before it left in the browser. */
public enum Isolation {
    FRESH,
    RECYCLE
}
