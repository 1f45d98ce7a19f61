package dev.greenroom.browser;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets options of the test's browser context. Each attribute on a method overrides the one on its class, which
 * overrides the one on an enclosing class, which overrides the {@code greenroom.browser} setting of the same name. A
 * value may hold {@code ${placeholders}}, which keeps secrets out of the source.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface BrowserOptions {

    /** One of Playwright's devices, such as {@code Pixel 7}. It sets the viewport, the user agent and touch, but not the engine. */
    String device() default "";

    /** Width and height in CSS pixels, such as {@code 390x844}. */
    String viewport() default "";

    /** A language tag, such as {@code de-DE}. */
    String locale() default "";

    /** A time-zone id, such as {@code Europe/Berlin}. */
    String timeZone() default "";

    /** {@code light}, {@code dark} or {@code no-preference}. */
    String colorScheme() default "";

    /** Latitude and longitude, such as {@code 53.8, -1.55}. A page also needs the permission {@code geolocation}. */
    String geolocation() default "";

    /** Permissions to grant besides those granted further out. */
    String[] permissions() default {};

    /** Headers for every request, as {@code Name: value}, besides those given further out. */
    String[] headers() default {};

    /** {@code user:password} for HTTP authentication. */
    String httpCredentials() default "";

    /** A proxy's URL, with any user and password in it. */
    String proxy() default "";

    /** Write {@code offline = true} or {@code offline = false}. It is an array so that it can also be unset. */
    boolean[] offline() default {};

    /** The attribute that {@code getByTestId} reads. */
    String testIdAttribute() default "";

    /** How long actions wait, such as {@code 10s}. */
    String timeout() default "";

    /** How long navigations wait, if not as long as actions. */
    String navigationTimeout() default "";

    /** {@code fresh} for a new context, or {@code recycle} for a page that is wiped between tests. */
    String isolation() default "";
}
