/** Saves the time of opening a page, by opening it in advance or by recycling it. Not public API. */
@NullMarked
package dev.greenroom.browser.internal.reuse;

import org.jspecify.annotations.NullMarked;
