package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.support.internal.LabelledMessage;
import org.springframework.core.annotation.AnnotatedElementUtils;

/**
 * The base of components: parts of a page, rooted in a locator. A page object or another component makes one with
 * {@code component(...)} or {@code components(...)}; one that has a {@link PageComponent} annotation can be injected.
 */
public abstract class BaseComponent extends PagePart {

    private final Locator root;

    /** Roots the component in the locator that it was made for, or in its annotation's selector. */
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
                    .action("make it with component(" + name + ".class, locator), or annotate it with"
                            + " @PageComponent(\"selector\") and inject it")
                    .asIllegalState();
        }
        this.root = (binding == null ? testsOwnPage() : binding.page()).locator(annotation.value());
    }

    /** The component's outermost element. Build its other locators from this one. */
    public final Locator root() {
        owner();
        return root;
    }

    @Override
    public final Page page() {
        return root().page();
    }

    /** The options for {@code root().getByRole} that match an accessible name exactly. */
    protected static Locator.GetByRoleOptions named(String name) {
        return new Locator.GetByRoleOptions().setName(name).setExact(true);
    }
}
