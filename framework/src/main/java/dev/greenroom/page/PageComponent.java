package dev.greenroom.page;

import dev.greenroom.fixture.internal.OwnerScope;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.context.annotation.Scope;
import org.springframework.stereotype.Component;

/**
 * Makes a {@link BaseComponent} a bean that tests and page objects can inject. Use it for a component that appears once
 * on a page, such as a navigation bar.
 *
 * <pre>{@code
 * @PageComponent("header")
 * class Header extends BaseComponent {
 *     final Locator cart = root().getByRole(LINK, named("Cart"));
 * }
 * }</pre>
 *
 * <p>A component that you only create with {@code component(...)} does not need this annotation.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Component
@Scope(OwnerScope.TEST)
public @interface PageComponent {

    /** The Playwright selector of the component's root element. */
    String value();
}
