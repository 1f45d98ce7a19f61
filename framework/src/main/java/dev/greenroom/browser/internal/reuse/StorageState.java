package dev.greenroom.browser.internal.reuse;

import static java.util.Objects.requireNonNullElse;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.Cookie;
import com.microsoft.playwright.options.SameSiteAttribute;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Loads a storage state into an existing page. Playwright's own way opens another page, which is slow. */
record StorageState(JsonNode state) {

    static StorageState parse(@Nullable String json) {
        return new StorageState(JsonMapper.shared().readTree(requireNonNullElse(json, "{}")));
    }

    /** Whether it holds nothing but cookies and local storage. */
    boolean isSimple() {
        return holdsOnly(state, "cookies", "origins")
                && state.path("origins").valueStream().allMatch(origin -> holdsOnly(origin, "origin", "localStorage"));
    }

    private static boolean holdsOnly(JsonNode node, String... names) {
        return node.propertyStream()
                .allMatch(part -> List.of(names).contains(part.getKey())
                        || part.getValue().isEmpty());
    }

    /** Returns whether the page had to navigate. */
    boolean putInto(Page page) {
        List<Cookie> cookies =
                state.path("cookies").valueStream().map(StorageState::cookie).toList();
        if (!cookies.isEmpty()) {
            page.context().addCookies(cookies);
        }
        Map<String, String> local = new LinkedHashMap<>();
        state.path("origins")
                .forEach(origin -> local.put(
                        origin.path("origin").asString(),
                        origin.path("localStorage").toString()));
        BlankPageVisits.visit(
                page,
                local.keySet(),
                origin -> page.evaluate(
                        "items => JSON.parse(items || '[]').forEach(({ name, value }) => localStorage.setItem(name, value))",
                        local.get(origin)));
        return !local.isEmpty();
    }

    private static Cookie cookie(JsonNode saved) {
        Cookie cookie = new Cookie(
                        saved.path("name").asString(), saved.path("value").asString())
                .setDomain(saved.path("domain").asString(null))
                .setPath(saved.path("path").asString(null))
                .setUrl(saved.path("url").asString(null))
                .setExpires(saved.path("expires").asDouble(-1))
                .setHttpOnly(saved.path("httpOnly").asBoolean(false))
                .setSecure(saved.path("secure").asBoolean(false))
                .setPartitionKey(saved.path("partitionKey").asString(null));
        return saved.has("sameSite")
                ? cookie.setSameSite(SameSiteAttribute.valueOf(
                        saved.get("sameSite").asString().toUpperCase(Locale.ROOT)))
                : cookie;
    }

    @Override
    public String toString() {
        return "StorageState";
    }
}
