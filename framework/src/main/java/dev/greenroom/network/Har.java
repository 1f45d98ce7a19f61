package dev.greenroom.network;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Replays a test's network traffic from a HAR file, and records that file if it does not exist yet.
 *
 * <pre>{@code
 * @Test
 * @Har(value = "delivery.har", url = "/api/**")
 * void showsTheDeliveryEstimate(ProductPage productPage) {
 *     productPage.navigate(7);
 * }
 * }</pre>
 *
 * <p>If the file is missing or {@code greenroom.har.update} is {@code true}, the test runs against the real server. If
 * it passes, Greenroom saves the file with secrets masked. Review the file before you commit it.
 */
@Target({ElementType.TYPE, ElementType.METHOD})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface Har {

    /** The file's path, relative to {@code greenroom.har.folder}. Defaults to {@code <Class>/<method>.har}. */
    String value() default "";

    /**
     * The pattern of the requests to record and replay, as in {@link Network#endpoint}. A matching request that is not
     * in the file fails the test.
     */
    String url() default "**";
}
