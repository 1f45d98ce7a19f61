package dev.greenroom;

import dev.greenroom.junit.internal.platform.GreenroomExtension;
import dev.greenroom.junit.internal.spring.InjectsParameters;
import dev.greenroom.junit.internal.spring.WithGreenroomBootstrapper;
import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.junit.jupiter.api.extension.ExtendWith;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.annotation.AliasFor;

/**
 * Marks an end-to-end test class. It starts your application like a {@link SpringBootTest} on a random port, and
 * injects beans by type into the parameters of the class's methods and constructor.
 *
 * <pre>{@code
 * @GreenroomTest
 * class CartIT {
 *
 *     @Test
 *     void addsAProduct(@Seeded Product product, ProductPage productPage) {
 *         productPage.navigate(product.id());
 *         assertThat(productPage.addToCart).isEnabled();
 *     }
 * }
 * }</pre>
 *
 * <p>No application is started if the project has none, or if {@code greenroom.base-url} is set to a site that runs
 * elsewhere. The test still gets its browser, page objects, fixtures and seeders.
 */
@Target(ElementType.TYPE)
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
@ExtendWith(GreenroomExtension.class)
@WithGreenroomBootstrapper
@InjectsParameters
public @interface GreenroomTest {

    /** Spring properties for this test class only, each written as {@code key=value}. */
    @AliasFor(annotation = SpringBootTest.class)
    String[] properties() default {};

    /** The configuration classes to load instead of the application that Spring Boot would find. */
    @AliasFor(annotation = SpringBootTest.class)
    Class<?>[] classes() default {};
}
