/** What happened during a test: its requests, and their SQL, log lines and exceptions. Not public API. */
@NullMarked
package dev.greenroom.runtime.internal.timeline;

import org.jspecify.annotations.NullMarked;
