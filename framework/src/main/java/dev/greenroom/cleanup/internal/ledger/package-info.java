/** The ledger of what runs have yet to take back, in a table or in files. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.ledger;

import org.jspecify.annotations.NullMarked;
