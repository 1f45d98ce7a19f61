/** The hooks into JUnit: the extension, workers, shards, projects and result listeners. Not public API. */
@NullMarked
package dev.greenroom.junit.internal.platform;

import org.jspecify.annotations.NullMarked;
