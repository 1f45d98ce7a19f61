/** Start here: annotate a test class with {@link dev.greenroom.GreenroomTest}. */
@NullMarked
package dev.greenroom;

import org.jspecify.annotations.NullMarked;
