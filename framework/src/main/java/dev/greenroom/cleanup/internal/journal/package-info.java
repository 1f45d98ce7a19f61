/** The cleanup journal: the stored record of what runs have created and not yet removed. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.journal;

import org.jspecify.annotations.NullMarked;
