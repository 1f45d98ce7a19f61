package dev.greenroom.network;

import com.microsoft.playwright.BrowserContext;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.network.internal.url.UrlPattern;
import dev.greenroom.support.internal.json.ApplicationJson;
import jakarta.annotation.PostConstruct;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;

/**
 * Mocks, modifies and verifies the requests and WebSockets of the test's browser context, including its popups. Inject
 * it as a bean.
 *
 * <pre>{@code
 * Endpoint delivery = network.endpoint("GET /delivery").replyJson(Map.of("days", 4));
 * productPage.navigate(7);
 * delivery.assertRequested(1);
 * }</pre>
 *
 * <p>It sees the requests that are made after it is injected. Everything that it sets up is removed when the test ends.
 * For anything that it cannot do, use Playwright's {@code route}.
 */
@Scope(OwnerScope.TEST)
public final class Network {

    private final ContextTraffic traffic;
    private final SiteUrls site;

    Network(
            BrowserContext browserContext,
            Browsers browsers,
            SiteUrls site,
            Environment environment,
            ApplicationJson json) {
        this.traffic = new ContextTraffic(browserContext, browsers, GreenroomProperties.of(environment), json);
        this.site = site;
    }

    @PostConstruct
    void startRecording() {
        traffic.startRecording();
    }

    /**
     * Returns the endpoint for the requests that match a pattern, such as {@code GET /api/products/*},
     * {@code /search?q=lamp} or {@code https://pay.example.com/**}.
     *
     * <p>A path is relative to the base URL. {@code *} matches within one path segment, and {@code **} matches any
     * number of segments. A request must have the query parameters in the pattern, and can also have others.
     */
    public Endpoint endpoint(String pattern) {
        return new Endpoint(traffic, new UrlPattern(pattern, site));
    }

    /**
     * Returns the endpoint for the WebSockets that match a pattern, as in {@link #endpoint}. It captures the frames of
     * those that open after this call.
     */
    public WebSocketEndpoint webSocket(String pattern) {
        return WebSocketEndpoint.capturing(traffic, new UrlPattern(pattern, site));
    }
}
