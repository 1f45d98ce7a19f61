package dev.greenroom.env.internal;

import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/** The URLs of the site under test and its API, each without a trailing slash. */
public final class SiteUrls {

    private static final String BASE_URL = "greenroom.base-url";

    private final Environment environment;

    public SiteUrls(Environment environment) {
        this.environment = environment;
    }

    /** Whether the site is the application in the test's own Spring context. */
    public boolean isLocal() {
        return configured(BASE_URL).isEmpty();
    }

    public Optional<String> findBaseUrl() {
        return configured(BASE_URL).or(this::applicationUrl);
    }

    public Optional<String> findApiUrl() {
        return configured("greenroom.api.url").or(this::findBaseUrl);
    }

    public String baseUrl() {
        return findBaseUrl().orElseThrow(SiteUrls::missing);
    }

    public String apiUrl() {
        return findApiUrl().orElseThrow(SiteUrls::missing);
    }

    /** Returns an identifier for the API that is stable across runs, unlike a random port. */
    public String apiIdentity() {
        return configured("greenroom.api.url")
                .or(() -> configured(BASE_URL))
                .map(url -> url.replaceFirst("://[^/]*@", "://"))
                .orElseGet(() -> "application in " + Path.of("").toAbsolutePath() + " with profiles "
                        + List.of(environment.getActiveProfiles()));
    }

    /** Whether the application in the test's own Spring context is set up for HTTPS. */
    public boolean applicationServesHttps() {
        boolean hasCertificate = Stream.of("bundle", "key-store", "certificate")
                .anyMatch(source -> environment.containsProperty("server.ssl." + source));
        return environment.getProperty("server.ssl.enabled", Boolean.class, hasCertificate);
    }

    /** The URL of that application, once its web server has started. */
    public Optional<String> applicationUrl() {
        String scheme = applicationServesHttps() ? "https" : "http";
        String path = environment.getProperty(
                "server.servlet.context-path", environment.getProperty("spring.webflux.base-path", ""));
        return Optional.ofNullable(environment.getProperty("local.server.port"))
                .map(port -> StringUtils.trimTrailingCharacter(
                        scheme + "://" + environment.getProperty("greenroom.application-host", "localhost") + ":" + port
                                + path,
                        '/'));
    }

    private Optional<String> configured(String setting) {
        String url = environment.getProperty(setting, "").strip();
        if (url.isEmpty()) {
            return Optional.empty();
        }
        if (!url.matches("(?i)https?://[^/?#\\s]+[^?#\\s]*")) {
            throw LabelledMessage.of(setting + " is not a valid base URL")
                    .line("Value", url)
                    .action("use an http or https URL without a query string, such as https://staging.example.com/shop")
                    .asIllegalState();
        }
        return Optional.of(StringUtils.trimTrailingCharacter(url, '/'));
    }

    private static IllegalStateException missing() {
        return LabelledMessage.of("There is no site to test")
                .line("Cause", "greenroom.base-url is not set, and the test starts no web server")
                .action("set greenroom.base-url, or start the application with @GreenroomTest or"
                        + " @SpringBootTest(webEnvironment = RANDOM_PORT)")
                .asIllegalState();
    }
}
