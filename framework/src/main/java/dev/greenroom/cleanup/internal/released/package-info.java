/** Reads the journals and the record of changes that version 0.1.0 stored. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.released;

import org.jspecify.annotations.NullMarked;
