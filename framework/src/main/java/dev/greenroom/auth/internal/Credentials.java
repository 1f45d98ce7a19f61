package dev.greenroom.auth.internal;

import static java.util.stream.Collectors.toMap;

import com.microsoft.playwright.BrowserContext;
import dev.greenroom.env.internal.session.SessionCookie;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Pattern;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/**
 * The parts of a storage state that keep a user signed in, as far as their names and values tell.
 *
 * @param tokens entries of local storage, by origin and name
 */
record Credentials(List<SessionCookie> cookies, Map<String, String> tokens) {

    private static final Pattern TOKEN_NAME = Pattern.compile("(?i)token|jwt|auth(?!or(?!iz))");
    private static final Pattern TOKEN_VALUE = Pattern.compile("(?i)token\"\\s*:|eyJ[\\w-]+\\.[\\w-]+\\.");

    static Credentials in(String storageState) {
        Map<String, String> tokens = new HashMap<>();
        for (JsonNode origin : JsonMapper.shared().readTree(storageState).path("origins")) {
            for (JsonNode entry : origin.path("localStorage")) {
                String name = entry.path("name").asString("");
                String value = entry.path("value").asString("");
                if (isToken(name, value)) {
                    tokens.put(origin.path("origin").asString("") + " " + name, value);
                }
            }
        }
        List<SessionCookie> all = cookiesIn(storageState);
        // If nothing stands out, any cookie may be the one.
        boolean standsOut = !tokens.isEmpty() || all.stream().anyMatch(SessionCookie::looksLikeCredential);
        return new Credentials(
                all.stream()
                        .filter(cookie -> standsOut ? cookie.looksLikeCredential() : !cookie.isBystander())
                        .toList(),
                tokens);
    }

    static boolean isToken(String name, String value) {
        return TOKEN_NAME.matcher(name).find() || TOKEN_VALUE.matcher(value).find();
    }

    static List<SessionCookie> cookiesIn(String storageState) {
        return JsonMapper.shared()
                .readTree(storageState)
                .path("cookies")
                .valueStream()
                .map(cookie -> new SessionCookie(
                        cookie.path("name").asString(""),
                        cookie.path("value").asString(""),
                        cookie.path("domain").asString(""),
                        cookie.path("path").asString("/"),
                        cookie.path("expires").asDouble(-1),
                        cookie.path("httpOnly").asBoolean(false),
                        cookie.path("secure").asBoolean(false)))
                .toList();
    }

    /** Whether one of them now has another value, so that the server may no longer accept this one. */
    boolean areReplacedIn(BrowserContext context) {
        // Reading local storage is slow, so it is done only for a kind of token that is spent by its use.
        return areReplacedIn(
                refreshTokens().isEmpty()
                        ? JsonMapper.shared().writeValueAsString(Map.of("cookies", context.cookies()))
                        : context.storageState());
    }

    boolean areReplacedIn(String storageState) {
        Map<String, String> now = new HashMap<>(in(storageState).tokens());
        cookiesIn(storageState).forEach(cookie -> now.put(cookie.identity(), cookie.value()));
        Map<String, String> before = new HashMap<>(refreshTokens());
        cookies.forEach(cookie -> before.put(cookie.identity(), cookie.value()));
        return before.entrySet().stream()
                .anyMatch(old -> !now.getOrDefault(old.getKey(), old.getValue()).equals(old.getValue()));
    }

    private Map<String, String> refreshTokens() {
        return tokens.entrySet().stream()
                .filter(token -> token.toString().toLowerCase(Locale.ROOT).contains("refresh"))
                .collect(toMap(Map.Entry::getKey, Map.Entry::getValue));
    }

    @Override
    public String toString() {
        return "Credentials";
    }
}
