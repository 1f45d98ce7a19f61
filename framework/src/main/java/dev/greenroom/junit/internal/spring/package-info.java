/** The hooks into Spring's test framework: the bootstrapper, bean registration and the test's lifecycle. Not public API. */
@NullMarked
package dev.greenroom.junit.internal.spring;

import org.jspecify.annotations.NullMarked;
