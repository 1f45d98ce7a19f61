/** Masks the secrets in HAR files, and answers requests from their entries. Not public API. */
@NullMarked
package dev.greenroom.network.internal.har;

import org.jspecify.annotations.NullMarked;
