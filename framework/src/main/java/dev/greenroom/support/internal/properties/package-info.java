/** Creates and changes objects of the classes that users write, by the names of their properties. Not public API. */
@NullMarked
package dev.greenroom.support.internal.properties;

import org.jspecify.annotations.NullMarked;
