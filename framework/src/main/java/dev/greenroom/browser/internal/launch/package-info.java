/** Finds, downloads and launches Playwright's driver and the browsers. Not public API. */
@NullMarked
package dev.greenroom.browser.internal.launch;

import org.jspecify.annotations.NullMarked;
