/** Values for the columns of one row: plausible ones first, and others until PostgreSQL finds that they pass its checks. Not public API. */
@NullMarked
package dev.greenroom.seed.internal.values;

import org.jspecify.annotations.NullMarked;
