/** Which database a seeder writes to. Not public API. */
@NullMarked
package dev.greenroom.seed.internal;

import org.jspecify.annotations.NullMarked;
