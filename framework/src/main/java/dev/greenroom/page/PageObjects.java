package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.runtime.internal.Owner;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Lazy;

/**
 * Creates page objects for a Playwright page other than the test's own, such as a popup or a second user's page. Inject
 * it as a bean.
 *
 * <pre>{@code
 * ProductPage visitor = pageObjects.pageObject(ProductPage.class, browser.newPage());
 * }</pre>
 */
@Import(PathPrefixNotes.class)
@Lazy
public final class PageObjects {

    private final AutowireCapableBeanFactory beans;

    PageObjects(AutowireCapableBeanFactory beans) {
        this.beans = beans;
    }

    /**
     * Creates a page object for the given page. The page objects and components that are injected into it use the same
     * page.
     */
    public <P extends BasePage> P pageObject(Class<P> type, Page page) {
        return create(type, new PageBinding(type, page, null));
    }

    /** Creates a component whose root is the given locator. */
    public <C extends BaseComponent> C component(Class<C> type, Locator root) {
        return create(type, new PageBinding(type, root.page(), root));
    }

    /** Returns a list with one component for each match of a locator. */
    public <C extends BaseComponent> ComponentList<C> components(Class<C> type, Locator roots) {
        return new ComponentList<>(roots, root -> component(type, root));
    }

    private <T> T create(Class<T> type, PageBinding binding) {
        Owner owner = Owner.current(type.getSimpleName());
        T part = binding.during(() -> OwnerScope.substituting(on(binding.page()), () -> beans.createBean(type)));
        owner.teardown().atEnd(() -> beans.destroyBean(part));
        return part;
    }

    /** Binds the injected page, page objects and components to this page instead of the test's own. */
    private static OwnerScope.Substitute on(Page page) {
        return (bean, type, maker) -> {
            if (bean.equals(Browsers.PAGE_BEAN)) {
                return page;
            }
            return PagePart.class.isAssignableFrom(type) && !bean.startsWith(FixtureRegistrar.PREFIX)
                    ? new PageBinding(type, page, null).during(maker::getObject)
                    : null;
        };
    }
}
