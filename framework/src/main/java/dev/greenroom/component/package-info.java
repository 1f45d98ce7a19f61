/**
 * Built-in components for tables, dropdowns, dialogs and menus. They find elements by role, so they work with both
 * native and ARIA markup.
 */
@NullMarked
package dev.greenroom.component;

import org.jspecify.annotations.NullMarked;
