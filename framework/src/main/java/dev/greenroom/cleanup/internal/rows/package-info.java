/** Finds and names stored rows. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.rows;

import org.jspecify.annotations.NullMarked;
