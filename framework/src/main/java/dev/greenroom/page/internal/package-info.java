/** Finds the routes that the application under test serves. Not public API. */
@NullMarked
package dev.greenroom.page.internal;

import org.jspecify.annotations.NullMarked;
