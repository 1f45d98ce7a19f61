package dev.greenroom.http.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.env.internal.session.RoleSessions;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Function;

/**
 * Sends requests with a role's cookies and CSRF token. A request is sent again only after an answer that says that it
 * was not carried out: with another token after a 403, and with a new session once the old one has ended.
 */
final class RoleChannel implements Channel {

    /** Where a token comes from. A cookie does not show whether the server wants its token masked. */
    enum TokenSource {
        COOKIE,
        MASKED_COOKIE,
        PAGE,
        NONE
    }

    private static final int MOST_REDIRECTS = 3;

    private final String role;
    private final RoleSessions sessions;
    private final Channel plain;
    private final Function<List<String>, List<HttpRequest>> tokenPages;

    /** What last worked for this API, in any test. */
    private final AtomicReference<TokenSource> working;

    private RoleSessions.Session session;
    private CookieJar cookies;
    private Optional<CsrfToken> pageToken = Optional.empty();
    private boolean credentialReplaced;
    private boolean renewed;

    /** {@code tokenPages} gives the requests that may return a token, given the pages of the sign-in. */
    RoleChannel(
            String role,
            RoleSessions sessions,
            RoleSessions.Session session,
            Channel plain,
            Function<List<String>, List<HttpRequest>> tokenPages,
            AtomicReference<TokenSource> working) {
        this.role = role;
        this.sessions = sessions;
        this.session = session;
        this.cookies = new CookieJar(session.cookies());
        this.plain = plain;
        this.tokenPages = tokenPages;
        this.working = working;
    }

    String role() {
        return role;
    }

    synchronized boolean wasRenewed() {
        return renewed;
    }

    @Override
    public synchronized HttpResponse<String> exchange(HttpRequest request) {
        HttpResponse<String> response = withToken(request);
        if (showsSignedOut(response)) {
            session.discard().run();
            session = sessions.open(role);
            cookies = new CookieJar(session.cookies());
            pageToken = Optional.empty();
            renewed = true;
            response = withToken(request);
        }
        if (credentialReplaced) {
            session.replaced().run();
        }
        return response;
    }

    /** Spring Security refuses the token of a session that has ended before it asks who the user is, and starts another. */
    private boolean showsSignedOut(HttpResponse<String> response) {
        Channel withCookies = request -> send(request, Optional.empty());
        return response.statusCode() == 401
                || (response.statusCode() == 403 && credentialReplaced)
                || SignInRedirects.turnedAway(response, () -> withCookies.get(response.request()));
    }

    /** Only looks, so it never signs in. */
    @Override
    public synchronized Optional<HttpResponse<String>> get(HttpRequest request) {
        Channel withCookies = same -> send(same, Optional.empty());
        return withCookies.get(request);
    }

    private HttpResponse<String> withToken(HttpRequest request) {
        credentialReplaced = false;
        if (request.method().matches("GET|HEAD|OPTIONS")) {
            return send(request, Optional.empty());
        }
        // The cookie's turn comes again, because a page or a refusal may have set it. So does the page's, because
        // a test that shares a new session may have made the server replace its first token.
        List<TokenSource> sources = List.of(
                working.get(),
                TokenSource.COOKIE,
                TokenSource.MASKED_COOKIE,
                TokenSource.PAGE,
                TokenSource.NONE,
                TokenSource.COOKIE,
                TokenSource.MASKED_COOKIE,
                TokenSource.PAGE);
        Set<Optional<CsrfToken>> refused = new HashSet<>();
        HttpResponse<String> response = null;
        for (TokenSource source : sources) {
            Optional<CsrfToken> token = tokenFrom(source, request.uri());
            if (refused.contains(token) || (token.isEmpty() && (source != TokenSource.NONE || response != null))) {
                continue;
            }
            response = send(request, token);
            if (response.statusCode() != 403) {
                working.set(source);
                break;
            }
            refused.add(token);
            pageToken = Optional.empty();
        }
        return requireNonNull(response);
    }

    private Optional<CsrfToken> tokenFrom(TokenSource source, URI url) {
        return switch (source) {
            case COOKIE -> CsrfToken.inCookies(cookies.cookiesFor(url));
            case MASKED_COOKIE -> tokenFrom(TokenSource.COOKIE, url).map(CsrfToken::masked);
            case PAGE -> tokenOfAPage();
            case NONE -> Optional.empty();
        };
    }

    private Optional<CsrfToken> tokenOfAPage() {
        for (HttpRequest page : tokenPages.apply(session.pages())) {
            pageToken = pageToken.or(() -> tokenIn(page, MOST_REDIRECTS));
        }
        return pageToken;
    }

    private Optional<CsrfToken> tokenIn(HttpRequest page, int redirectsLeft) {
        return get(page)
                .flatMap(response -> response.headers()
                        .firstValue("Location")
                        .filter(location -> redirectsLeft > 0)
                        .flatMap(location -> onSameOrigin(page.uri(), location))
                        .map(next -> tokenIn(
                                HttpRequest.newBuilder(page, (name, value) -> true)
                                        .uri(next)
                                        .build(),
                                redirectsLeft - 1))
                        .orElseGet(() -> CsrfToken.inPage(response.body())));
    }

    private static Optional<URI> onSameOrigin(URI page, String location) {
        try {
            return Optional.of(page.resolve(new URI(location)))
                    .filter(next -> ApiClient.originOf(next).equals(ApiClient.originOf(page)));
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }

    private HttpResponse<String> send(HttpRequest request, Optional<CsrfToken> token) {
        HttpRequest.Builder signed = HttpRequest.newBuilder(request, (name, value) -> true);
        String header = cookies.headerFor(request.uri());
        if (!header.isEmpty()) {
            RequestSigner.setHeader(signed, "Cookie", header);
        }
        token.ifPresent(found -> found.headers().forEach(name -> RequestSigner.setHeader(signed, name, found.value())));
        HttpResponse<String> response = plain.exchange(signed.build());
        credentialReplaced |= cookies.update(response);
        return response;
    }
}
