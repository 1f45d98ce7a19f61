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
 * Options of each test's browser context. One that is not set is left as it was.
 *
 * @param device One of Playwright's devices to emulate, such as Pixel 7.
 * @param viewport Width and height of the page. Defaults to 1280x720.
 * @param locale The browser's language, such as de-DE.
 * @param timeZone The browser's time zone, such as Europe/Berlin.
 * @param colorScheme The preferred colour scheme: light, dark or no-preference.
 * @param geolocation Latitude and longitude, such as 53.8, -1.55.
 * @param permissions Permissions to grant, such as geolocation.
 * @param headers Headers to send with every request.
 * @param httpCredentials The user and password for HTTP authentication, as user:password.
 * @param proxy The URL of a proxy, with any user and password in it.
 * @param offline Whether the browser has no network.
 * @param testIdAttribute The attribute that getByTestId reads. Defaults to data-testid.
 * @param timeout How long Playwright's actions wait. Defaults to 30s.
 * @param navigationTimeout How long navigations wait. Defaults to the time-out of actions.
 * @param isolation Whether a test gets a fresh context, or a page that is wiped between tests: fresh or recycle. Defaults to fresh.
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
                        .orElseThrow(() -> LabelledMessage.of("\"" + text + "\" is not an isolation")
                                .action("give fresh or recycle")
                                .asIllegalArgument());
    }

    @Override
    public String toString() {
        return "ContextProperties";
    }
}
