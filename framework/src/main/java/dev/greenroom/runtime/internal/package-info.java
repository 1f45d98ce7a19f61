/** The run, its workers and the running test: who owns what, and when it is torn down. Not public API. */
@NullMarked
package dev.greenroom.runtime.internal;

import org.jspecify.annotations.NullMarked;
