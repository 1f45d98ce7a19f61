/** What the application did for a test, and beans that a test swaps for its own requests. */
@NullMarked
package dev.greenroom.server;

import org.jspecify.annotations.NullMarked;
