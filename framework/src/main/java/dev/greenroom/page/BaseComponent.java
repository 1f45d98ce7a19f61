package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.support.internal.LabelledMessage;
import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * The base class of components. A component is a reusable part of a page, such as a table row or a navigation bar.
 * Build its locators from {@link #root}.
 *
 * <pre>{@code
 * class CartLine extends BaseComponent {
 *     final Locator remove = root().getByRole(BUTTON, named("Remove"));
 * }
 *
 * @PageObject("/cart")
 * class CartPage extends BasePage {
 *     final ComponentList<CartLine> lines = components(CartLine.class, page().locator("tbody tr"));
 * }
 * }</pre>
 *
 * <p>Create one with {@code component(...)} or {@code components(...)} in a page object or another component. To inject
 * one instead, annotate its class with {@link PageComponent}.
 */
public abstract class BaseComponent extends PagePart {

    private final Locator root;

    /**
     * Sets the root to the locator that was passed to {@code component(...)}, or otherwise to the selector in the
     * class's {@link PageComponent} annotation.
     */
    protected BaseComponent() {
        PageBinding binding = PageBinding.take(this);
        if (binding != null && binding.root() != null) {
            this.root = binding.root();
            return;
        }
        PageComponent annotation = AnnotatedElementUtils.findMergedAnnotation(getClass(), PageComponent.class);
        if (annotation == null) {
            String name = getClass().getSimpleName();
            throw LabelledMessage.of(name + " has no root")
                    .action("create it with component(" + name + ".class, locator), or annotate it with"
                            + " @PageComponent(\"selector\") and inject it")
                    .asIllegalState();
        }
        this.root = (binding == null ? testsOwnPage() : binding.page()).locator(annotation.value());
    }

    /** Returns the component's outermost element. Build its other locators from this one. */
    public final Locator root() {
        owner();
        return root;
    }

    @Override
    public final Page page() {
        return root().page();
    }

    /** Returns options for {@code root().getByRole} that match an accessible name exactly. */
    protected static Locator.GetByRoleOptions named(String name) {
        return new Locator.GetByRoleOptions().setName(name).setExact(true);
    }
}
