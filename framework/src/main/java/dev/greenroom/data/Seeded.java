package dev.greenroom.data;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Injects a seeded object into a test's parameter or field. The {@link Factory} for its type creates and saves the
 * object, and it is deleted after the test.
 *
 * <pre>{@code
 * @Test
 * void showsTheProduct(@Seeded Product product, ProductPage productPage) {
 *     productPage.navigate(product.id());
 * }
 * }</pre>
 */
@Target({ElementType.PARAMETER, ElementType.FIELD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
public @interface Seeded {}
