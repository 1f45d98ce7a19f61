package dev.greenroom.browser.internal;

/** How a test is kept from what the one before it left in the browser. */
enum Isolation {
    FRESH,
    RECYCLE
}
