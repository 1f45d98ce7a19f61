/** Greenroom's own connections to PostgreSQL. Not public API. */
@NullMarked
package dev.greenroom.database.internal;

import org.jspecify.annotations.NullMarked;
