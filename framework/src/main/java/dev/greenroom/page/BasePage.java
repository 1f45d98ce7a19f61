package dev.greenroom.page;

import com.microsoft.playwright.Page;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The base class of page objects. Annotate your subclass with {@link PageObject}, and inject it into tests. Its
 * locators can be fields or methods.
 *
 * <pre>{@code
 * @PageObject("/products/{id}")
 * class ProductPage extends BasePage {
 *     final Locator addToCart = page().getByRole(BUTTON, named("Add to cart"));
 *
 *     CartPage add() {
 *         addToCart.click();
 *         return pageObject(CartPage.class);
 *     }
 * }
 * }</pre>
 *
 * <p>A test class can also extend this class.
 */
public abstract class BasePage extends PagePart {

    private final @Nullable Page boundTo;

    /** Binds the object to the test's page, or to the page that was given to {@link PageObjects}. */
    protected BasePage() {
        PageBinding binding = PageBinding.take(this);
        this.boundTo = binding == null ? null : binding.page();
    }

    @Override
    public final Page page() {
        if (boundTo == null) {
            return testsOwnPage();
        }
        owner();
        return boundTo;
    }

    /**
     * Navigates to the route in this class's {@link PageObject} annotation, and waits until the page is ready.
     *
     * @param routeVariables one value for each variable in the route, in order. Values are URL-encoded, and a query
     *     parameter whose value is {@code null} is left out.
     */
    public final void navigate(@Nullable Object... routeVariables) {
        // A lone null argument arrives as a null array.
        List<@Nullable Object> values =
                routeVariables == null ? Collections.singletonList(null) : Arrays.asList(routeVariables);
        PageRoute.of(ClassUtils.getUserClass(this)).open(page(), values, owner().context());
        waitUntilReady();
    }

    /**
     * Override this method to wait for content that loads after the page does. {@link #navigate} calls it once the page
     * has loaded.
     */
    protected void waitUntilReady() {}

    /** Returns options for {@code getByRole} that match an accessible name exactly. */
    protected static Page.GetByRoleOptions named(String name) {
        return new Page.GetByRoleOptions().setName(name).setExact(true);
    }
}
