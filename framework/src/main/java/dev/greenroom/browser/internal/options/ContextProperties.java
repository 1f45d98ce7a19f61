package dev.greenroom.browser.internal.options;

import dev.greenroom.browser.BrowserOptions;
import dev.greenroom.support.internal.Durations;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.core.env.Environment;

/**
 * Settings for each test's browser context. An option that is not set keeps its previous value.
 *
 * @param device The Playwright device to emulate, such as Pixel 7.
 * @param viewport The viewport's width and height in pixels. Defaults to 1280x720.
 * @param locale The browser's locale, such as de-DE.
 * @param timeZone The browser's time zone, such as Europe/Berlin.
 * @param colorScheme The preferred colour scheme: light, dark or no-preference.
 * @param geolocation The latitude and longitude to emulate, such as 53.8, -1.55.
 * @param permissions The browser permissions to grant, such as geolocation.
 * @param headers The HTTP headers to send with every request.
 * @param httpCredentials The credentials for HTTP authentication, written as user:password.
 * @param proxy The URL of a proxy for the browser alone, including the username and password if it needs them. Defaults
 *     to connection.proxy.
 * @param offline Whether to emulate being offline.
 * @param testIdAttribute The attribute that getByTestId reads. Defaults to data-testid.
 * @param timeout The timeout for Playwright's actions. Defaults to 30s.
 * @param navigationTimeout The timeout for navigations. Defaults to the timeout for actions.
 * @param isolation Whether each test gets a new browser context (fresh) or reuses a page that is reset between tests
 *     (recycle). With recycle-cached, static files also stay in the cache. Defaults to fresh.
 */
@ConfigurationProperties("greenroom.browser")
public record ContextProperties(
        @DefaultValue("") String device,
        @DefaultValue("") String viewport,
        @DefaultValue("") String locale,
        @DefaultValue("") String timeZone,
        @DefaultValue("") String colorScheme,
        @DefaultValue("") String geolocation,
        @DefaultValue List<String> permissions,
        @DefaultValue Map<String, String> headers,
        @DefaultValue("") String httpCredentials,
        @DefaultValue("") String proxy,
        @Nullable Boolean offline,
        @DefaultValue("") String testIdAttribute,
        @Nullable Duration timeout,
        @Nullable Duration navigationTimeout,
        @Nullable Isolation isolation) {

    public static ContextProperties of(BrowserOptions options, Environment environment) {
        UnaryOperator<String> text = environment::resolveRequiredPlaceholders;
        Map<String, String> headers = new LinkedHashMap<>();
        for (String header : options.headers()) {
            String[] parts = text.apply(header).split(":", 2);
            if (parts.length < 2) {
                throw LabelledMessage.of("A header in @BrowserOptions has no colon")
                        .action("write it as \"Name: value\"")
                        .asIllegalArgument();
            }
            headers.put(parts[0].strip(), parts[1].strip());
        }
        return new ContextProperties(
                text.apply(options.device()),
                text.apply(options.viewport()),
                text.apply(options.locale()),
                text.apply(options.timeZone()),
                text.apply(options.colorScheme()),
                text.apply(options.geolocation()),
                Stream.of(options.permissions()).map(text).toList(),
                headers,
                text.apply(options.httpCredentials()),
                text.apply(options.proxy()),
                options.offline().length == 0 ? null : options.offline()[0],
                text.apply(options.testIdAttribute()),
                Durations.parse(text.apply(options.timeout()), "@BrowserOptions"),
                Durations.parse(text.apply(options.navigationTimeout()), "@BrowserOptions"),
                isolation(text.apply(options.isolation())));
    }

    private static @Nullable Isolation isolation(String text) {
        return text.isEmpty()
                ? null
                : Names.match(text, List.of(Isolation.values()), Isolation::name)
                        .orElseThrow(() -> LabelledMessage.of("\"" + text + "\" is not a valid isolation mode")
                                .action("use fresh, recycle or recycle-cached")
                                .asIllegalArgument());
    }

    public boolean recyclesPages() {
        return isolation != null && isolation != Isolation.FRESH;
    }

    @Override
    public String toString() {
        return "ContextProperties";
    }
}
