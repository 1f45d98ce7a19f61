/** Sorts the application's log lines by the test that they were logged for. Not public API. */
@NullMarked
package dev.greenroom.evidence.internal.log;

import org.jspecify.annotations.NullMarked;
