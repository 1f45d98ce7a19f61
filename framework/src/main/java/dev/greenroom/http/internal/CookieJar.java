package dev.greenroom.http.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.greenroom.env.internal.session.SessionCookie;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.springframework.util.StringUtils;

/** A session's cookies, as a browser would send them to one API. Java's own store renames localhost and quotes values. */
final class CookieJar {

    private final Map<String, SessionCookie> cookies = new LinkedHashMap<>();

    CookieJar(List<SessionCookie> saved) {
        saved.forEach(this::add);
    }

    private void add(SessionCookie cookie) {
        cookie.registerSecret();
        cookies.put(cookie.identity(), cookie);
    }

    /** The most specific come first. */
    List<SessionCookie> cookiesFor(URI url) {
        String host = String.valueOf(url.getHost()).toLowerCase(Locale.ROOT);
        boolean secure =
                url.getScheme().equalsIgnoreCase("https") || host.matches("(.*\\.)?localhost|127(\\.\\d+){3}|\\[::1]");
        return cookies.values().stream()
                .filter(cookie -> cookie.domain().startsWith(".")
                        ? ("." + host).endsWith(cookie.domain())
                        : host.equals(cookie.domain()))
                .filter(cookie -> (url.getRawPath() + "/")
                        .startsWith(StringUtils.trimTrailingCharacter(cookie.path(), '/') + "/"))
                .filter(cookie -> (secure || !cookie.secure()) && !cookie.hasExpiredAt(Instant.now()))
                .sorted(Comparator.comparingInt(cookie -> -cookie.path().length()))
                .toList();
    }

    String headerFor(URI url) {
        return cookiesFor(url).stream()
                .map(cookie -> cookie.name() + "=" + cookie.value())
                .collect(joining("; "));
    }

    /** Stores the cookies that a response sets. Returns whether one of them replaced a credential. */
    boolean update(HttpResponse<?> response) {
        boolean replaced = false;
        for (String header : response.headers().allValues("Set-Cookie")) {
            for (SessionCookie cookie : parse(header, response.uri())) {
                SessionCookie old = cookies.get(cookie.identity());
                replaced |=
                        old != null && old.looksLikeCredential() && !old.value().equals(cookie.value());
                add(cookie);
            }
        }
        return replaced;
    }

    private static List<SessionCookie> parse(String header, URI from) {
        HttpCookie cookie;
        try {
            cookie = HttpCookie.parse(header).get(0);
        } catch (IllegalArgumentException malformed) {
            return List.of();
        }
        String domain = cookie.getDomain() == null
                ? from.getHost()
                : "." + cookie.getDomain().replaceFirst("^\\.", "");
        return List.of(new SessionCookie(
                cookie.getName(),
                // As it was sent, since HttpCookie drops the quotes.
                header.replaceFirst("^[^=]*=", "").replaceFirst(";.*", "").strip(),
                String.valueOf(domain).toLowerCase(Locale.ROOT),
                requireNonNullElse(cookie.getPath(), from.getRawPath().replaceFirst("(?<=.)/[^/]*$|(?<=^/)[^/]*$", "")),
                cookie.getMaxAge() < 0 ? -1 : Instant.now().getEpochSecond() + (double) cookie.getMaxAge(),
                cookie.isHttpOnly(),
                cookie.getSecure()));
    }
}
