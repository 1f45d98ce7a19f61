package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.runtime.internal.Owner;
import org.springframework.beans.factory.config.AutowireCapableBeanFactory;
import org.springframework.context.annotation.Lazy;

/** A bean that makes page objects for other pages than the test's own: a popup, or a second user's. */
@Lazy
public final class PageObjects {

    private final AutowireCapableBeanFactory beans;

    PageObjects(AutowireCapableBeanFactory beans) {
        this.beans = beans;
    }

    /** Makes a page object that drives the given page. So do the page objects and components injected into it. */
    public <P extends BasePage> P pageObject(Class<P> type, Page page) {
        return create(type, new PageBinding(type, page, null));
    }

    /** Makes a component that is rooted in a locator. */
    public <C extends BaseComponent> C component(Class<C> type, Locator root) {
        return create(type, new PageBinding(type, root.page(), root));
    }

    /** Gives a component for each match of a locator. */
    public <C extends BaseComponent> ComponentList<C> components(Class<C> type, Locator roots) {
        return new ComponentList<>(roots, root -> component(type, root));
    }

    private <T> T create(Class<T> type, PageBinding binding) {
        Owner owner = Owner.current(type.getSimpleName());
        T part = binding.during(() -> OwnerScope.substituting(on(binding.page()), () -> beans.createBean(type)));
        owner.teardown().atEnd(() -> beans.destroyBean(part));
        return part;
    }

    /** The page, page objects and components that Spring injects belong on that page, and not on the test's own. */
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
