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
 * A {@link SpringBootTest} on a random port whose methods and constructors get beans as parameters, by type.
 *
 * <p>No application is started if the project has none, or if {@code greenroom.base-url} names a site that runs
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

    /** Settings for this class alone, as {@code key=value}. */
    @AliasFor(annotation = SpringBootTest.class)
    String[] properties() default {};

    /** The configuration to load instead of the application that Boot would find. */
    @AliasFor(annotation = SpringBootTest.class)
    Class<?>[] classes() default {};
}
