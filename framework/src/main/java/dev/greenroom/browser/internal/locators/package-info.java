/** Playwright's selectors: their steps, and the Java that makes them. */
@NullMarked
package dev.greenroom.browser.internal.locators;

import org.jspecify.annotations.NullMarked;
