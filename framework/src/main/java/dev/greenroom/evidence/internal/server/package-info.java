/** Picks what most likely made a test fail out of its timeline, and writes that timeline down. Not public API. */
@NullMarked
package dev.greenroom.evidence.internal.server;

import org.jspecify.annotations.NullMarked;
