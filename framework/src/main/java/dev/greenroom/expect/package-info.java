/**
 * Soft and retrying assertions, screenshot comparison, console error checks, performance budgets and accessibility
 * checks.
 */
@NullMarked
package dev.greenroom.expect;

import org.jspecify.annotations.NullMarked;
