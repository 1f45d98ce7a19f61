package dev.greenroom.network;

import com.microsoft.playwright.BrowserContext;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.network.internal.url.UrlPattern;
import jakarta.annotation.PostConstruct;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.context.annotation.Scope;
import org.springframework.core.env.Environment;
import tools.jackson.databind.json.JsonMapper;

/**
 * A bean that mocks, changes and verifies the traffic of the test's browser context, popups included. It sees what is
 * requested after it was injected, and all that it sets up ends with the test. For anything else, use Playwright's
 * {@code route}.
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
            ObjectProvider<JsonMapper> json) {
        this.traffic = new ContextTraffic(
                browserContext, browsers, GreenroomProperties.of(environment), json.getIfUnique(JsonMapper::shared));
        this.site = site;
    }

    @PostConstruct
    void startRecording() {
        traffic.startRecording();
    }

    /**
     * Names some requests: {@code GET /api/products/*}, {@code /search?q=lamp} or {@code https://pay.example.com/**}. A
     * path is under the base URL. {@code *} stands for part of one segment and {@code **} for any number. A request must
     * have the query parameters that are given, and may have more.
     */
    public Endpoint endpoint(String pattern) {
        return new Endpoint(traffic, new UrlPattern(pattern, site));
    }

    /** Names some WebSockets, in the same way, and starts to capture the frames of those that open from now on. */
    public WebSocketEndpoint webSocket(String pattern) {
        return WebSocketEndpoint.capturing(traffic, new UrlPattern(pattern, site));
    }
}
