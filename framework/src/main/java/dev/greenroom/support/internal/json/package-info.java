/** The application's own JSON settings, whichever version of Jackson it uses. */
@NullMarked
package dev.greenroom.support.internal.json;

import org.jspecify.annotations.NullMarked;
