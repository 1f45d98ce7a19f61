/** Saves screenshots, traces, videos, traffic and logs of each attempt. Not public API. */
@NullMarked
package dev.greenroom.evidence.internal;

import org.jspecify.annotations.NullMarked;
