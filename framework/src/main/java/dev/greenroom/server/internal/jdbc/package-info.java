/** Observes the statements on the application's own database connections. Not public API. */
@NullMarked
package dev.greenroom.server.internal.jdbc;

import org.jspecify.annotations.NullMarked;
