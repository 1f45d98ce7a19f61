/** Takes back the changes that the ledger lists. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.undo;

import org.jspecify.annotations.NullMarked;
