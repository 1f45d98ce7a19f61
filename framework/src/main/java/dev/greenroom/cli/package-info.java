/** Command-line tools to merge reports, delete leftover test data and run Playwright's commands. */
@NullMarked
package dev.greenroom.cli;

import org.jspecify.annotations.NullMarked;
