/** The scripts that make sense of tables, dropdowns, dialogs and menus inside the page. Not public API. */
@NullMarked
package dev.greenroom.browser.internal.widget;

import org.jspecify.annotations.NullMarked;
