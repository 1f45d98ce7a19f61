/**
 * The results of a run, as saved in {@code results.json} and passed to custom reporters. Only Greenroom creates these
 * objects.
 */
@NullMarked
package dev.greenroom.report;

import org.jspecify.annotations.NullMarked;
