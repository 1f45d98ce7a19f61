/** What a test asked of Playwright's driver, and which of those calls failed. */
@NullMarked
package dev.greenroom.browser.internal.calls;

import org.jspecify.annotations.NullMarked;
