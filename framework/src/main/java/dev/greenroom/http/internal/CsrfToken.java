package dev.greenroom.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.env.internal.session.SessionCookie;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.util.Base64;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.HtmlUtils;
import tools.jackson.databind.JsonNode;

/** A CSRF token, and the headers that may carry it. A server ignores those that it does not know. */
record CsrfToken(List<String> headers, String value) {

    /** Spring Security's names with its session and its cookie repository, and Django's. */
    private static final List<String> USUAL_HEADERS = List.of("X-CSRF-TOKEN", "X-XSRF-TOKEN", "X-CSRFToken");

    private static final Pattern COOKIE = Pattern.compile("(?i)(__Host-|__Secure-)?[cx]srf[-_]?token");
    private static final Pattern FIELD = Pattern.compile("_csrf|csrf[-_]token|csrfmiddlewaretoken");
    private static final Pattern TAG = Pattern.compile("(?i)<(?:input|meta)\\s[^>]*>");
    private static final Pattern ATTRIBUTE =
            Pattern.compile("([\\w:-]+)\\s*=\\s*(?:\"([^\"]*)\"|'([^']*)'|([^\\s>]+))");

    CsrfToken {
        Secrets.register(value);
    }

    static Optional<CsrfToken> inCookies(List<SessionCookie> cookies) {
        return cookies.stream()
                .filter(cookie -> COOKIE.matcher(cookie.name()).matches())
                .findFirst()
                .flatMap(cookie -> of(null, Urls.decode(cookie.value())));
    }

    /** Reads Spring's {@code CsrfToken} as JSON, or else a page's meta tags and hidden fields. */
    static Optional<CsrfToken> inPage(String body) {
        JsonNode json = JsonFields.parse(body);
        if (json.isObject()) {
            return JsonFields.field(json, "headerName")
                    .flatMap(header -> JsonFields.field(json, "token").flatMap(token -> of(header, token)));
        }
        Map<String, String> fields = new LinkedHashMap<>();
        TAG.matcher(body)
                .results()
                .map(tag -> attributesOf(tag.group()))
                .forEach(tag -> fields.putIfAbsent(
                        tag.getOrDefault("name", ""), tag.getOrDefault("content", tag.getOrDefault("value", ""))));
        return fields.entrySet().stream()
                .filter(field -> FIELD.matcher(field.getKey()).matches())
                .flatMap(field -> of(fields.get("_csrf_header"), field.getValue()).stream())
                .findFirst();
    }

    private static Map<String, String> attributesOf(String tag) {
        Map<String, String> attributes = new HashMap<>();
        ATTRIBUTE
                .matcher(tag)
                .results()
                .forEach(found -> attributes.put(
                        found.group(1).toLowerCase(Locale.ROOT),
                        HtmlUtils.htmlUnescape(Stream.of(found.group(2), found.group(3), found.group(4))
                                .filter(Objects::nonNull)
                                .findFirst()
                                .orElse(""))));
        return attributes;
    }

    private static Optional<CsrfToken> of(@Nullable String header, String value) {
        return value.matches("\\p{Graph}+")
                ? Optional.of(new CsrfToken(
                        header != null && header.matches("[\\w-]+") ? List.of(header) : USUAL_HEADERS, value))
                : Optional.empty();
    }

    /** As Spring Security's default handler expects it: a mask, then the token XORed with it. Any mask will do. */
    CsrfToken masked() {
        byte[] token = value.getBytes(UTF_8);
        byte[] both = new byte[2 * token.length];
        System.arraycopy(token, 0, both, token.length, token.length);
        return new CsrfToken(headers, Base64.getUrlEncoder().encodeToString(both));
    }

    @Override
    public String toString() {
        return "CsrfToken";
    }
}
