/** Seeding from the schema: which rows one row needs, and the order in which they go in. Not public API. */
@NullMarked
package dev.greenroom.seed.internal.graph;

import org.jspecify.annotations.NullMarked;
