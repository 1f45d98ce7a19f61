/** Observes the application that runs in the test's JVM: its tasks, its log and the beans that tests swap. Not public API. */
@NullMarked
package dev.greenroom.server.internal;

import org.jspecify.annotations.NullMarked;
