package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import java.util.AbstractList;
import java.util.Objects;
import java.util.function.Function;

/**
 * A list with one component for each match of a locator, such as the rows of a table. Create one with
 * {@code components(...)}.
 *
 * <p>Like a locator, it always reflects the current page, so you can keep it in a field. {@link #size} counts the
 * elements that exist now, and a component from {@link #get} waits for its element when you use it.
 */
public final class ComponentList<C extends BaseComponent> extends AbstractList<C> {

    private final Locator roots;
    private final Function<Locator, C> component;

    ComponentList(Locator roots, Function<Locator, C> component) {
        this.roots = roots;
        this.component = component;
    }

    /** Returns the locator that matches all the components, for retrying assertions such as {@code hasCount}. */
    public Locator locator() {
        return roots;
    }

    /** Returns the component that contains this text. */
    public C withText(String text) {
        return component.apply(roots.filter(new Locator.FilterOptions().setHasText(text)));
    }

    @Override
    public C get(int index) {
        return component.apply(roots.nth(Objects.checkIndex(index, Integer.MAX_VALUE)));
    }

    @Override
    public int size() {
        return roots.count();
    }
}
