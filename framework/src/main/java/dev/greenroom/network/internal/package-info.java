/** Records and replays HAR files. Not public API. */
@NullMarked
package dev.greenroom.network.internal;

import org.jspecify.annotations.NullMarked;
