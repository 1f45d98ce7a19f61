/** Works out which rows are a test's where no trigger has witnessed them. Not public API. */
@NullMarked
package dev.greenroom.cleanup.internal.inference;

import org.jspecify.annotations.NullMarked;
