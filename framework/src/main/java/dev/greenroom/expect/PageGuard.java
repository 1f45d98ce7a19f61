package dev.greenroom.expect;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Fails a test on console errors, uncaught JavaScript errors or failed requests in any of its pages.
 *
 * <pre>{@code
 * @Test
 * @PageGuard(failOn = {PAGE_ERROR, FAILED_REQUEST}, allow = "favicon")
 * void loadsWithoutErrors(CartPage cart) {
 *     cart.navigate();
 * }
 * }</pre>
 *
 * <p>The {@code allow} patterns of the method, its classes and {@code greenroom.guard.allow} are combined.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface PageGuard {

    /** The kinds of problem that can fail a test. */
    enum Problem {
        /** A call of {@code console.error}, or an error that the browser logs. */
        CONSOLE_ERROR,
        /** An uncaught exception or an unhandled promise rejection. */
        PAGE_ERROR,
        /**
         * A request that gets no response, or a status of 400 or above. A request that the page itself cancels does not
         * count.
         */
        FAILED_REQUEST,

        /**
         * An exception in one of the test's requests or tasks, even if a {@code @ControllerAdvice} handled it. One that the application
         * answers with a 4xx status does not count. This kind applies only where it is named, and only to an application in the test's JVM.
         *
         * @since 0.2.0
         */
        SERVER_EXCEPTION
    }

    /**
     * The kinds of problem that fail the test. If this is empty, Greenroom uses the annotation on the class, then
     * {@code greenroom.guard.fail-on}, and otherwise the first three kinds.
     */
    Problem[] failOn() default {};

    /**
     * Regular expressions for problems to ignore, such as {@code favicon\.ico answered 404}. A pattern can match any
     * part of the problem's text, and {@code .*} ignores all problems.
     */
    String[] allow() default {};
}
