/** The parts of one attempt of a test: its name, folders, steps and attachments. Not public API. */
@NullMarked
package dev.greenroom.runtime.internal.attempt;

import org.jspecify.annotations.NullMarked;
