/** Gives tests access to values of the selected environment, such as its test account. */
@NullMarked
package dev.greenroom.env;

import org.jspecify.annotations.NullMarked;
