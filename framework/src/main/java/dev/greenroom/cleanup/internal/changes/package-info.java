/** Records the rows that owners change, with triggers, and takes those changes back. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.changes;

import org.jspecify.annotations.NullMarked;
