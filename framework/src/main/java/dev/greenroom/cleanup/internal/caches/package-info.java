/** Keeps the application's caches from serving rows that were undone. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.caches;

import org.jspecify.annotations.NullMarked;
