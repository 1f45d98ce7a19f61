/** Builds a browser context's options from settings and annotations. Not public API. */
@NullMarked
package dev.greenroom.browser.internal.options;

import org.jspecify.annotations.NullMarked;
