package dev.greenroom.component;

import static java.util.Objects.requireNonNullElseGet;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.browser.internal.widget.WidgetEngine;
import dev.greenroom.browser.internal.widget.WidgetScript;
import dev.greenroom.page.BaseComponent;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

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

    private static final WidgetScript MENU = new WidgetScript("menu", "menuReader");

    /** How long a submenu may take to show before another way to open it is tried. */
    private static final int PATIENCE_MILLIS = 700;

    /**
     * Do not call this directly. Use {@code component(NavigationMenu.class, locator)}, or annotate a subclass with
     * {@code @PageComponent} and inject it.
     */
    public NavigationMenu() {}

    /** Returns all the visible links. */
    public Locator links() {
        return root().getByRole(AriaRole.LINK);
    }

    /** Returns the link, menu item or button with exactly this name, or with exactly these words beside its icon. */
    public Locator item(String name) {
        return WidgetEngine.find(root(), "item", name).orElseGet(() -> PlainLocators.item(root(), named(name)));
    }

    /** Returns the item that is marked with {@code aria-current}, or else the one that is marked as selected. */
    public Locator current() {
        return WidgetEngine.find(root(), "current").orElseGet(() -> PlainLocators.current(root()));
    }

    /**
     * Opens an item's submenu, and then each further one, and clicks the last item. A submenu may open by a click or by
     * hovering, and may be anywhere in the document. An item whose submenu is already open is not clicked, so the
     * submenu stays open.
     */
    public void follow(String name, String... then) {
        if (then.length == 0) {
            if (!isExpanded(first(name))) {
                item(name).click();
            }
            return;
        }
        Waits.despiteRendering(() -> {
            ElementHandle item = first(name);
            for (String next : then) {
                open(item, next);
                item = subitem(item, next);
            }
            if (!isExpanded(item)) {
                item.click();
            }
        });
    }

    private ElementHandle first(String name) {
        try {
            return item(name).elementHandle();
        } catch (TimeoutError late) {
            throw root().count() == 1 ? missing(name, MENU.ask(root(), "items"), late) : late;
        }
    }

    private void open(ElementHandle item, String next) {
        item.hover();
        boolean expanded = isExpanded(item);
        if (offers(item, next, expanded ? PATIENCE_MILLIS : 0) || isExpanded(item)) {
            return;
        }
        item.click();
        // If the pointer opened the submenu just before the click, then the click has closed it.
        if (Waits.unlessGone(
                () -> !offers(item, next, PATIENCE_MILLIS) && "false".equals(MENU.ask(item, "expanded")))) {
            item.click();
        }
    }

    /** Looks in the submenu, and then in the whole menu, since the parent may have led to a page with further items. */
    private ElementHandle subitem(ElementHandle parent, String name) {
        AtomicReference<@Nullable ElementHandle> found = new AtomicReference<>();
        try {
            Waits.until(page(), () -> {
                Waits.unlessGone(() -> found.compareAndSet(null, MENU.find(parent, "subitem", name)));
                return found.get() != null || item(name).count() > 0;
            });
        } catch (TimeoutError late) {
            boolean attached = Waits.unlessGone(parent::isVisible);
            throw missing(name, attached ? MENU.ask(parent, "subitems") : MENU.ask(root(), "items"), late);
        }
        return requireNonNullElseGet(found.get(), () -> first(name));
    }

    private static boolean offers(ElementHandle item, String name, int patience) {
        return Answers.isTrue(MENU.ask(item, "offers", name, patience));
    }

    private static boolean isExpanded(ElementHandle item) {
        return Waits.unlessGone(() -> "true".equals(MENU.ask(item, "expanded")));
    }

    private static TimeoutError missing(String name, @Nullable Object items, TimeoutError late) {
        return Answers.missing("The menu has no item \"" + name + "\"", "Items", Answers.texts(items), late);
    }
}
