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

/** The common base class of page objects and components. */
abstract class PagePart {

    /** Null in a test class that extends {@link BasePage} and has one instance for all its tests. */
    private final @Nullable Owner owner;

    PagePart() {
        Owner current = Owner.find();
        boolean sharedTestInstance = current != null && current.kind() == Owner.Kind.CLASS && !PageBinding.isFor(this);
        this.owner = sharedTestInstance ? null : current;
    }

    /** Returns the Playwright page that this object uses. */
    public abstract Page page();

    /** Returns the inspector, which checks an element's state and explains it. */
    public final StateInspector inspector() {
        return owner().context().getBean(StateInspector.class);
    }

    /** Returns retrying assertions about an element's state, as {@link StateInspector#expectState} does. */
    public final StateAssertions expectState(Locator element) {
        return inspector().expectState(element);
    }

    /** Creates a component whose root is the given locator, and injects its beans. The root can be in an iframe. */
    protected final <C extends BaseComponent> C component(Class<C> type, Locator root) {
        return pageObjects().component(type, root);
    }

    /** Returns a list with one component for each match of a locator. */
    protected final <C extends BaseComponent> ComponentList<C> components(Class<C> type, Locator roots) {
        return pageObjects().components(type, roots);
    }

    /** Creates another page object for the same Playwright page. Return it from an action that navigates. */
    protected final <P extends BasePage> P pageObject(Class<P> type) {
        return pageObject(type, page());
    }

    /** Creates a page object for another Playwright page, such as a popup. */
    protected final <P extends BasePage> P pageObject(Class<P> type, Page page) {
        return pageObjects().pageObject(type, page);
    }

    /** Returns this object's owner. Throws on another test's thread. */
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
