/** The stored formats of {@code results.json} and {@code timings.json}. Not public API. */
@NullMarked
package dev.greenroom.report.internal.format;

import org.jspecify.annotations.NullMarked;
