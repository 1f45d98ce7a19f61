/** The triggers that write an application's changes to the ledger, and the marks that tell them whose those are. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.triggers;

import org.jspecify.annotations.NullMarked;
