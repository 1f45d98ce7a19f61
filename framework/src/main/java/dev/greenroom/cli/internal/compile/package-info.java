/** Keeps a private copy of a project's classes and resources up to date, for watch mode. */
@NullMarked
package dev.greenroom.cli.internal.compile;

import org.jspecify.annotations.NullMarked;
