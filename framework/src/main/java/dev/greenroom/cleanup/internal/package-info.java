/** Decides when seeded data is undone, sweeps after dead runs, and reports what is left. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal;

import org.jspecify.annotations.NullMarked;
