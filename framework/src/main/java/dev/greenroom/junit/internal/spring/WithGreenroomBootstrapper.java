package dev.greenroom.junit.internal.spring;

import java.lang.annotation.ElementType;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.annotation.AliasFor;
import org.springframework.test.context.BootstrapWith;
import org.springframework.test.context.TestContextBootstrapper;

/** {@link SpringBootTest} with its bootstrapper replaced. Spring 7.0 would refuse a second {@link BootstrapWith} beside Boot's own. */
@Target(ElementType.ANNOTATION_TYPE)
@Retention(RetentionPolicy.RUNTIME)
@SpringBootTest(webEnvironment = SpringBootTest.WebEnvironment.RANDOM_PORT)
public @interface WithGreenroomBootstrapper {

    @AliasFor(annotation = BootstrapWith.class, attribute = "value")
    Class<? extends TestContextBootstrapper> bootstrapper() default GreenroomBootstrapper.class;
}
