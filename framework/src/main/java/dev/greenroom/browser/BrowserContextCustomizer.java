package dev.greenroom.browser;

import com.microsoft.playwright.Browser;

/**
 * Define a bean of this type to set Playwright options on each test's browser context. It is applied after the
 * {@code greenroom.browser} settings and before {@link BrowserOptions}.
 *
 * <pre>{@code
 * @Bean
 * BrowserContextCustomizer ignoreCertificateErrors() {
 *     return options -> options.setIgnoreHTTPSErrors(true);
 * }
 * }</pre>
 */
@FunctionalInterface
public interface BrowserContextCustomizer {

    /** Modifies the options in place, before the browser context is created. */
    void customize(Browser.NewContextOptions options);
}
