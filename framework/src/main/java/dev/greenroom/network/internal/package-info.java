/** Records the HAR file of a test, or starts to replay it. Not public API. */
@NullMarked
package dev.greenroom.network.internal;

import org.jspecify.annotations.NullMarked;
