/** What a new row of a table must satisfy, read from the catalog: its types, checks, unique keys and parents. Not public API. */
@NullMarked
package dev.greenroom.database.internal.rules;

import org.jspecify.annotations.NullMarked;
