package dev.greenroom.component;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.page.BaseComponent;
import java.util.stream.Stream;

/**
 * A component for a navigation bar or a menu of links, including its submenus.
 *
 * <pre>{@code
 * NavigationMenu menu = component(NavigationMenu.class, page().getByRole(NAVIGATION));
 * menu.follow("Shop", "Lamps");
 * assertThat(menu.current()).hasText("Lamps");
 * }</pre>
 */
public class NavigationMenu extends BaseComponent {

    /**
     * Do not call this directly. Use {@code component(NavigationMenu.class, locator)}, or annotate a subclass with
     * {@code @PageComponent} and inject it.
     */
    public NavigationMenu() {}

    /** Returns all the visible links. */
    public Locator links() {
        return root().getByRole(AriaRole.LINK);
    }

    /** Returns the link, menu item or button with exactly this name. */
    public Locator item(String name) {
        return Stream.of(AriaRole.LINK, AriaRole.MENUITEM, AriaRole.BUTTON)
                .map(role -> root().getByRole(role, named(name)))
                .reduce(Locator::or)
                .orElseThrow();
    }

    /** Returns the item that is marked with {@code aria-current}. */
    public Locator current() {
        return root().locator("[aria-current]:not([aria-current=false], [aria-current=''])");
    }

    /**
     * Clicks an item, and then each further item in the submenus that open. An item whose submenu is already open is
     * not clicked, so the submenu stays open.
     */
    public void follow(String name, String... then) {
        for (String each : Stream.concat(Stream.of(name), Stream.of(then)).toList()) {
            if (!"true".equals(item(each).getAttribute("aria-expanded"))) {
                item(each).click();
            }
        }
    }
}
