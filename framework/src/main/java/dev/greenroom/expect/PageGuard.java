package dev.greenroom.expect;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Fails a test whose pages have problems that it did not assert on. The allow lists of a method, its classes and
 * {@code greenroom.guard.allow} add up.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PageGuard {

    /** What may go wrong on a page. */
    enum Problem {
        /** A call of {@code console.error}, or an error that the browser logs. */
        CONSOLE_ERROR,
        /** An exception or a rejection that nothing caught. */
        PAGE_ERROR,
        /** A request that got no answer, or a status from 400 up. One that the page itself gave up on does not count. */
        FAILED_REQUEST
    }

    /** What fails the test. By default it is what its class names, else {@code greenroom.guard.fail-on}, else all three. */
    Problem[] failOn() default {};

    /** Regular expressions. A problem is let through if one is found in its text, such as {@code favicon\.ico answered 404}. {@code .*} lets all through. */
    String[] allow() default {};
}
