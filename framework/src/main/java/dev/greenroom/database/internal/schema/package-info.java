/** Reads tables, columns and foreign keys from PostgreSQL's catalog. Not public API. */
@NullMarked
package dev.greenroom.database.internal.schema;

import org.jspecify.annotations.NullMarked;
