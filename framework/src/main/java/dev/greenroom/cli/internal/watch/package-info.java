/** Watch mode: reruns tests in one JVM, each time in a new class loader. */
@NullMarked
package dev.greenroom.cli.internal.watch;

import org.jspecify.annotations.NullMarked;
