package dev.greenroom.page;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.inspect.StateAssertions;
import dev.greenroom.inspect.StateInspector;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.RunningTest;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/** What pages and components have in common. */
abstract class PagePart {

    /** Absent in a test class that extends {@link BasePage} and has one instance for all its tests. */
    private final @Nullable Owner owner;

    PagePart() {
        Owner current = Owner.find();
        boolean sharedTestInstance = current != null && current.kind() == Owner.Kind.CLASS && !PageBinding.isFor(this);
        this.owner = sharedTestInstance ? null : current;
    }

    /** The Playwright page that this object drives. */
    public abstract Page page();

    /** The inspector, to ask what state an element is in and why. */
    public final StateInspector inspector() {
        return owner().context().getBean(StateInspector.class);
    }

    /** Starts the inspector's retrying assertions about an element. */
    public final StateAssertions expectState(Locator element) {
        return inspector().expectState(element);
    }

    /** Makes a component, with its beans injected, that is rooted in a locator. The locator may be inside a frame. */
    protected final <C extends BaseComponent> C component(Class<C> type, Locator root) {
        return pageObjects().component(type, root);
    }

    /** Gives a component for each match of a locator. */
    protected final <C extends BaseComponent> ComponentList<C> components(Class<C> type, Locator roots) {
        return pageObjects().components(type, roots);
    }

    /** Makes another page object on the same page: the one that an action leads to. */
    protected final <P extends BasePage> P pageObject(Class<P> type) {
        return pageObject(type, page());
    }

    /** Makes a page object on another page, such as a popup. */
    protected final <P extends BasePage> P pageObject(Class<P> type, Page page) {
        return pageObjects().pageObject(type, page);
    }

    /** Whose object this is. Fails on any other test's thread. */
    final Owner owner() {
        String what = ClassUtils.getUserClass(this).getSimpleName();
        if (owner == null) {
            return Owner.current(what);
        }
        owner.checkAccess(what);
        return owner;
    }

    final Page testsOwnPage() {
        owner();
        return Browsers.pageOf(RunningTest.current(ClassUtils.getUserClass(this).getSimpleName()));
    }

    private PageObjects pageObjects() {
        return owner().context().getBean(PageObjects.class);
    }
}
