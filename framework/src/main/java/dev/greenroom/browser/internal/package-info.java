/** Provides each test with its browser context and pages, and watches them. Not public API. */
@NullMarked
package dev.greenroom.browser.internal;

import org.jspecify.annotations.NullMarked;
