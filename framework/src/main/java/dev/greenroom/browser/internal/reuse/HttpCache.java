package dev.greenroom.browser.internal.reuse;

import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Response;
import dev.greenroom.support.internal.Secrets;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;

/**
 * The HTTP cache of a recycled page. Chromium can only clear all of it, so static files stay for as long as it holds
 * nothing else that a later test could be given.
 */
final class HttpCache {

    private static final Set<String> STATIC_TYPES = Set.of("script", "stylesheet", "font", "image");

    /** Chromium reuses these for good, even if they have no header that says so. */
    private static final Set<Integer> PERMANENT = Set.of(300, 301, 308, 410);

    private static final Pattern LIFETIME = Pattern.compile("(max-age|stale-while-revalidate)\\W*0*[1-9]");

    private final CDPSession devTools;
    private boolean holdsOnlyStaticFiles = true;

    HttpCache(CDPSession devTools) {
        this.devTools = devTools;
    }

    void note(Response response) {
        if (holdsOnlyStaticFiles && isReusable(response) && !isStatic(response)) {
            holdsOnlyStaticFiles = false;
            LoggerFactory.getLogger(HttpCache.class)
                    .debug("The cache will be cleared, because it may hold {}", Secrets.mask(response.url()));
        }
    }

    /** A route can put anything behind the URL of a static file. */
    void noteRoutes() {
        holdsOnlyStaticFiles = false;
    }

    void clear(boolean exceptStaticFiles) {
        if (exceptStaticFiles && holdsOnlyStaticFiles) {
            return;
        }
        devTools.send("Network.clearBrowserCache");
        // Empties the memory cache of the page's process as well, as Playwright's own reset does.
        disable(true);
        disable(false);
        holdsOnlyStaticFiles = true;
    }

    private void disable(boolean disabled) {
        JsonObject parameters = new JsonObject();
        parameters.addProperty("cacheDisabled", disabled);
        devTools.send("Network.setCacheDisabled", parameters);
    }

    private static boolean isStatic(Response response) {
        String caching = cachingOf(response);
        return response.status() < 400
                && !caching.contains("private")
                && (caching.contains("immutable")
                        || STATIC_TYPES.contains(response.request().resourceType()));
    }

    /** A validator counts too: two tests' data can have the same version number, or change in the same second. */
    private static boolean isReusable(Response response) {
        String caching = cachingOf(response);
        if (caching.contains("no-store")
                || (caching.contains("no-cache") && response.request().isNavigationRequest())) {
            return false;
        }
        return LIFETIME.matcher(caching).find()
                || PERMANENT.contains(response.status())
                || Stream.of("expires", "last-modified", "etag").anyMatch(response.headers()::containsKey);
    }

    private static String cachingOf(Response response) {
        return response.headers().getOrDefault("cache-control", "").toLowerCase(Locale.ROOT);
    }
}
