package dev.greenroom.browser;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Sets the device, locale, viewport and other options of a test's browser context.
 *
 * <pre>{@code
 * @Test
 * @BrowserOptions(device = "Pixel 7", locale = "de-DE")
 * void showsTheMobileMenu(HomePage home) {
 *     home.navigate();
 * }
 * }</pre>
 *
 * <p>Each attribute is taken from the method first, then from its class, then from an enclosing class, and last from
 * the {@code greenroom.browser} setting of the same name. A value can contain {@code ${placeholders}}, which keeps
 * secrets out of the source code.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface BrowserOptions {

    /**
     * The Playwright device to emulate, such as {@code Pixel 7}. It sets the viewport, the user agent and touch
     * support, but not the browser engine.
     */
    String device() default "";

    /** The viewport's width and height in CSS pixels, such as {@code 390x844}. */
    String viewport() default "";

    /** The browser's locale as a language tag, such as {@code de-DE}. */
    String locale() default "";

    /** The browser's time zone, such as {@code Europe/Berlin}. */
    String timeZone() default "";

    /** The preferred colour scheme: {@code light}, {@code dark} or {@code no-preference}. */
    String colorScheme() default "";

    /**
     * The latitude and longitude, such as {@code 53.8, -1.55}. The page also needs the {@code geolocation} permission.
     */
    String geolocation() default "";

    /** Permissions to grant, in addition to those from the class's annotations and the settings. */
    String[] permissions() default {};

    /**
     * Headers to send with every request, each written as {@code Name: value}. They are added to those from the class's
     * annotations and the settings.
     */
    String[] headers() default {};

    /** The credentials for HTTP authentication, written as {@code user:password}. */
    String httpCredentials() default "";

    /** The URL of a proxy, including the username and password if it needs them. */
    String proxy() default "";

    /**
     * Whether to emulate being offline. Write {@code offline = true} or {@code offline = false}. The type is an array
     * only so that the attribute can be left unset.
     */
    boolean[] offline() default {};

    /** The attribute that {@code getByTestId} reads. */
    String testIdAttribute() default "";

    /** The timeout for Playwright's actions, such as {@code 10s}. */
    String timeout() default "";

    /** The timeout for navigations. Defaults to the timeout for actions. */
    String navigationTimeout() default "";

    /**
     * The isolation mode: {@code fresh} for a new browser context, or {@code recycle} to reuse a page that is reset
     * between tests. {@code recycle-cached} also keeps static files in the cache.
     */
    String isolation() default "";
}
