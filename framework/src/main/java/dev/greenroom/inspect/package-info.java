/** Checks whether an element is visible, enabled or clickable, and explains why when it is not. */
@NullMarked
package dev.greenroom.inspect;

import org.jspecify.annotations.NullMarked;
