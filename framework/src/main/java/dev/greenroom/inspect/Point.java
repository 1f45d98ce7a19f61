package dev.greenroom.inspect;

/**
 * A position on the page or within an element, in CSS pixels.
 *
 * @param x the distance from the left
 * @param y the distance from the top
 */
public record Point(double x, double y) {}
