/** Helpers that know nothing of tests: messages, secrets, names, text files and time limits. Not public API. */
@NullMarked
package dev.greenroom.support.internal;

import org.jspecify.annotations.NullMarked;
