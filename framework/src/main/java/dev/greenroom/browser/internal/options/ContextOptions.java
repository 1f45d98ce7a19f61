package dev.greenroom.browser.internal.options;

import static java.util.Objects.requireNonNullElse;

import com.fasterxml.jackson.annotation.JsonInclude;
import com.microsoft.playwright.APIRequest;
import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.options.ColorScheme;
import com.microsoft.playwright.options.Proxy;
import dev.greenroom.env.internal.connection.ProxyServer;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.DigestUtils;
import org.springframework.util.LinkedCaseInsensitiveMap;
import tools.jackson.databind.json.JsonMapper;

/** The options of one context, built up in layers. */
public final class ContextOptions {

    private static final Pattern VIEWPORT = Pattern.compile("([1-9]\\d{0,4})\\s*[xX×]\\s*([1-9]\\d{0,4})");
    private static final Pattern PLACE = Pattern.compile("(-?\\d+(?:\\.\\d+)?)\\s*,\\s*(-?\\d+(?:\\.\\d+)?)");
    private static final Pattern CREDENTIALS = Pattern.compile("([^:]+):(.*)");

    /** Omits unset options, so that they differ from options that are set to an empty value. */
    private static final JsonMapper FINGERPRINTS = JsonMapper.builder()
            .changeDefaultPropertyInclusion(
                    any -> JsonInclude.Value.construct(JsonInclude.Include.NON_NULL, JsonInclude.Include.ALWAYS))
            .build();

    private final Browser.NewContextOptions options = new Browser.NewContextOptions();
    private Isolation isolation = Isolation.FRESH;
    private final Playwright playwright;
    private final boolean debugging;

    private Duration timeout = Duration.ofSeconds(30);
    private @Nullable Duration navigationTimeout;

    public ContextOptions(Playwright playwright, boolean debugging) {
        this.debugging = debugging;
        this.playwright = playwright;
    }

    /** Playwright's own options, which the caller may change. */
    public Browser.NewContextOptions playwrightOptions() {
        return options;
    }

    public Isolation isolation() {
        return isolation;
    }

    public void add(ContextProperties layer) {
        ifSet(layer.device(), device -> Devices.emulate(device, playwright, options));
        ifSet(layer.viewport(), text -> {
            Matcher size = parse(
                    VIEWPORT,
                    text,
                    "\"" + text + "\" is not a valid viewport",
                    "width and height in pixels, such as 1280x720");
            options.setViewportSize(Integer.parseInt(size.group(1)), Integer.parseInt(size.group(2)));
        });
        ifSet(layer.locale(), options::setLocale);
        ifSet(layer.timeZone(), options::setTimezoneId);
        ifSet(
                layer.colorScheme(),
                text -> options.setColorScheme(Names.match(text, List.of(ColorScheme.values()), ColorScheme::name)
                        .orElseThrow(() -> problem(
                                "\"" + text + "\" is not a valid colour scheme", "light, dark or no-preference"))));
        ifSet(layer.geolocation(), text -> {
            Matcher place = parse(
                    PLACE,
                    text,
                    "\"" + text + "\" is not a valid geolocation",
                    "latitude and longitude, such as 53.8, -1.55");
            options.setGeolocation(Double.parseDouble(place.group(1)), Double.parseDouble(place.group(2)));
        });
        if (!layer.permissions().isEmpty()) {
            options.setPermissions(Stream.concat(
                            requireNonNullElse(options.permissions, List.<String>of()).stream(),
                            layer.permissions().stream())
                    .distinct()
                    .toList());
        }
        layer.headers().forEach(this::addHeader);
        ifSet(layer.httpCredentials(), text -> {
            Matcher login = parse(CREDENTIALS, text, "The HTTP credentials are malformed", "the format user:password");
            Secrets.register(login.group(2));
            options.setHttpCredentials(login.group(1), login.group(2));
        });
        ifSet(layer.proxy(), text -> setProxy(ProxyServer.parse(text, List.of())));
        options.offline = layer.offline() == null ? options.offline : layer.offline();

        isolation = requireNonNullElse(layer.isolation(), isolation);
        timeout = requireNonNullElse(layer.timeout(), timeout);
        navigationTimeout = layer.navigationTimeout() == null ? navigationTimeout : layer.navigationTimeout();
    }

    private void addHeader(String name, String value) {
        Secrets.registerHeader(name, value);
        Map<String, String> headers = new LinkedCaseInsensitiveMap<>();
        headers.putAll(requireNonNullElse(options.extraHTTPHeaders, Map.of()));
        headers.put(name, value);
        options.setExtraHTTPHeaders(headers);
    }

    public void setProxy(ProxyServer server) {
        Proxy proxy = new Proxy(server.url());
        proxy.username = server.username();
        proxy.password = server.password();
        if (!server.bypass().isEmpty()) {
            // A browser takes a plain name for that host alone, and a leading dot for its subdomains alone.
            proxy.setBypass(String.join(
                    ",",
                    server.bypass().stream()
                            .map(host -> host.matches("[\\d.]+|.*:.*") ? host : host + ",." + host)
                            .toList()));
        }
        options.setProxy(proxy);
    }

    /** Returns a hash that is equal for equal options. */
    public static String fingerprint(Browser.NewContextOptions options) {
        return DigestUtils.md5DigestAsHex(FINGERPRINTS.writeValueAsBytes(options));
    }

    /** Whether the context reads a file when it opens, or finishes a recording when it closes. */
    public boolean involveFiles() {
        return options.recordVideoDir != null || options.recordHarPath != null || options.storageStatePath != null;
    }

    public void applyTimeouts(BrowserContext context) {
        context.setDefaultTimeout(millis(timeout));
        if (navigationTimeout != null) {
            context.setDefaultNavigationTimeout(millis(navigationTimeout));
        }
    }

    /** Returns the options that also apply to API requests. */
    public APIRequest.NewContextOptions forRequests() {
        APIRequest.NewContextOptions requests = new APIRequest.NewContextOptions().setTimeout(millis(timeout));
        requests.extraHTTPHeaders = options.extraHTTPHeaders;
        requests.httpCredentials = options.httpCredentials;
        requests.ignoreHTTPSErrors = options.ignoreHTTPSErrors;
        requests.clientCertificates = options.clientCertificates;
        requests.proxy = options.proxy;
        return requests;
    }

    private double millis(Duration timeout) {
        return debugging ? 0 : (double) Timeouts.stretched(timeout).toMillis();
    }

    private static void ifSet(String value, Consumer<String> use) {
        if (!value.isBlank()) {
            use.accept(value);
        }
    }

    private static Matcher parse(Pattern form, String text, String problem, String example) {
        Matcher matcher = form.matcher(text.strip());
        if (!matcher.matches()) {
            throw problem(problem, example);
        }
        return matcher;
    }

    private static IllegalArgumentException problem(String headline, String example) {
        return LabelledMessage.of(headline).action("use " + example).asIllegalArgument();
    }
}
