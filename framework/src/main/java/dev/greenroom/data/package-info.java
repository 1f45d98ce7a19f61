/** Test data factories, fake values and data-driven tests. */
@NullMarked
package dev.greenroom.data;

import org.jspecify.annotations.NullMarked;
