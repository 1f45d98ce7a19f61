/** Signs roles in and caches their sessions. Not public API. */
@NullMarked
package dev.greenroom.auth.internal;

import org.jspecify.annotations.NullMarked;
