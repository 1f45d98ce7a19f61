/** Starts and stops the embedded PostgreSQL. Not public API. */
@NullMarked
package dev.greenroom.database.internal.embedded;

import org.jspecify.annotations.NullMarked;
