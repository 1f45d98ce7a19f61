/** The build tool that started the tests, and the commands that a user can give it. Not public API. */
@NullMarked
package dev.greenroom.support.internal.tool;

import org.jspecify.annotations.NullMarked;
