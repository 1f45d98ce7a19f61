/** Judges which rows are new, and deletes those. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.rows;

import org.jspecify.annotations.NullMarked;
