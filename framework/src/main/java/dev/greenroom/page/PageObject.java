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
 * Makes a {@link BasePage} a bean that tests can inject, with one instance per test, and sets the route that it
 * navigates to.
 *
 * <pre>{@code
 * @PageObject("/products/{id}")
 * class ProductPage extends BasePage {}
 *
 * // In a test:
 * productPage.navigate(7); // opens /products/7
 * }</pre>
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Component
@Scope(OwnerScope.TEST)
public @interface PageObject {

    /**
     * The page's URL relative to the base URL, such as {@code /products/{id}} or {@code /search?q={text}}.
     * {@link BasePage#navigate} fills in the variables in braces. Leave it empty for a page that is only reached from
     * another page.
     */
    String value() default "";

    /**
     * Whether a client-side router handles the route. This turns off the check that the application has a handler for
     * it.
     */
    boolean clientSide() default false;
}
