/** Runs each Cucumber scenario as a test, with cucumber-spring on the JUnit Platform. */
@NullMarked
package dev.greenroom.junit.internal.cucumber;

import org.jspecify.annotations.NullMarked;
