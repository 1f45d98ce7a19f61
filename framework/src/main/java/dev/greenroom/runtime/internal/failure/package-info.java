/** Collects a test's failures, and makes the text that explains them. Not public API. */
@NullMarked
package dev.greenroom.runtime.internal.failure;

import org.jspecify.annotations.NullMarked;
