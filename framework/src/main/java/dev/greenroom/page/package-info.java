/** Page objects and reusable components, which expose Playwright's own {@code Page} and {@code Locator}. */
@NullMarked
package dev.greenroom.page;

import org.jspecify.annotations.NullMarked;
