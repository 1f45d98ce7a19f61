/** Loads and validates settings: profiles, {@code config/} folders and {@code .env} files. Not public API. */
@NullMarked
package dev.greenroom.env.internal;

import org.jspecify.annotations.NullMarked;
