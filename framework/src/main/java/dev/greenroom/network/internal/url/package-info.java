/** Matches requests against the URL patterns that users write. Not public API. */
@NullMarked
package dev.greenroom.network.internal.url;

import org.jspecify.annotations.NullMarked;
