/** Configures each test's browser context: device, viewport, locale, timeouts and other options. */
@NullMarked
package dev.greenroom.browser;

import org.jspecify.annotations.NullMarked;
