/** The goals of the Maven plugin. Each runs a command of {@code dev.greenroom.cli.Main}. */
@NullMarked
package dev.greenroom.maven;

import org.jspecify.annotations.NullMarked;
