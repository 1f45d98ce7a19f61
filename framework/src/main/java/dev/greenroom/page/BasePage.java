package dev.greenroom.page;

import com.microsoft.playwright.Page;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The base of page objects. Annotate a subclass with {@link PageObject} and inject it; its locators may be fields or
 * methods. A test class may extend this too.
 *
 * <pre>{@code
 * @PageObject("/products/{id}")
 * class ProductPage extends BasePage {
 *     final Locator addToCart = page().getByRole(BUTTON, named("Add to cart"));
 * }
 * }</pre>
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
     * Opens this object's route and waits until the page is ready.
     *
     * @param routeVariables a value for each variable in the route, in order. Each is URL-encoded. {@code null} leaves
     *     a query parameter out.
     */
    public final void navigate(@Nullable Object... routeVariables) {
        // A lone null argument arrives as a null array.
        List<@Nullable Object> values =
                routeVariables == null ? Collections.singletonList(null) : Arrays.asList(routeVariables);
        PageRoute.of(ClassUtils.getUserClass(this)).open(page(), values, owner().context());
        waitUntilReady();
    }

    /** Called by {@link #navigate} once the page has loaded. Override it to wait for what the page loads later. */
    protected void waitUntilReady() {}

    /** The options for {@code getByRole} that match an accessible name exactly. */
    protected static Page.GetByRoleOptions named(String name) {
        return new Page.GetByRoleOptions().setName(name).setExact(true);
    }
}
