package dev.greenroom.http.internal;

import dev.greenroom.env.internal.connection.Connections;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.RetryableFailure;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.io.IOException;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.util.Collection;
import java.util.stream.Stream;
import javax.net.ssl.SSLHandshakeException;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** A response that does not mean success, or no response. */
public final class ApiFailure extends IllegalStateException implements RetryableFailure {

    private static final int LONGEST_BODY = 2_000;

    private final int status;
    private final transient @Nullable HttpResponse<String> response;
    private final Duration retryAfter;
    private final boolean turnedAway;
    private final String method;

    /** {@code turnedAway} says that a redirect asks the client to sign in. */
    ApiFailure(HttpResponse<String> response, Collection<String> secrets, boolean turnedAway, @Nullable String role) {
        super(LabelledMessage.of(response.request().method() + " " + response.uri() + " answered "
                        + response.statusCode() + (response.statusCode() / 100 == 2 ? ", with GraphQL errors" : ""))
                .line(
                        "Location",
                        response.headers()
                                .firstValue("Location")
                                .map(Urls::withoutSessionId)
                                .orElse(null))
                // Masked before it is cut, or half a secret would be left.
                .line(
                        "Body",
                        response.body().isEmpty()
                                ? null
                                : StringUtils.truncate(
                                        Secrets.mask(Secrets.mask(response.body(), secrets)), LONGEST_BODY))
                .line("Action", actionFor(response, turnedAway, role))
                .toString());
        this.turnedAway = turnedAway;
        this.method = response.request().method();
        this.status = response.statusCode();
        this.response = response;
        this.retryAfter = response.headers()
                .firstValue("Retry-After")
                .map(header -> RetryAfter.parse(header, Instant.now()))
                .orElse(Duration.ZERO);
    }

    ApiFailure(HttpRequest request, Exception cause) {
        super(
                LabelledMessage.of(request.method() + " " + request.uri() + " got no response")
                        .line("Cause", cause)
                        .line(
                                "Action",
                                cause instanceof SSLHandshakeException
                                        ? "if a private authority issued the certificate, add it to greenroom.connection.ca-certificates"
                                        : null)
                        .toString(),
                cause);
        this.turnedAway = false;
        this.method = request.method();
        this.status = 0;
        this.response = null;
        this.retryAfter = Duration.ZERO;
    }

    private static @Nullable String actionFor(
            HttpResponse<String> response, boolean turnedAway, @Nullable String role) {
        int status = response.statusCode();
        if (status == 407) {
            return "check the credentials in greenroom.connection.proxy; for an HTTPS site, also start Java with -D"
                    + Connections.TUNNEL_SCHEMES + "=";
        }
        if (status != 401 && status != 403 && !turnedAway) {
            return null;
        }
        if (role != null) {
            return status == 403
                    ? "check the rights of the role \"" + role
                            + "\"; if its CSRF token was not found, set greenroom.api.csrf-path"
                    : "check that signing in as \"" + role + "\" sets a cookie that this API accepts";
        }
        return (response.request().headers().firstValue("Authorization").isPresent()
                        ? "check the credentials and the user's rights"
                        : "set greenroom.api.token, or its username and password")
                + "; for a session and its CSRF token, use signedInAs(role) or set greenroom.api.role";
    }

    /** Zero if there was no response. */
    public int status() {
        return status;
    }

    public @Nullable HttpResponse<String> response() {
        return response;
    }

    public String body() {
        return response == null ? "" : response.body();
    }

    @Override
    public Duration retryAfter() {
        return retryAfter;
    }

    @Override
    public boolean isWorthRetrying() {
        if (leavesDoubt() && !ApiClient.isIdempotent(method)) {
            return false;
        }
        if (status == 0) {
            return getCause() instanceof IOException && !(getCause() instanceof SSLHandshakeException);
        }
        return status == 408 || status == 429 || (status >= 500 && status != 501);
    }

    /** Whether the server may have acted although it did not say so. */
    public boolean leavesDoubt() {
        if (status == 0) {
            return Stream.of(ConnectException.class, HttpConnectTimeoutException.class, SSLHandshakeException.class)
                    .noneMatch(neverSent -> neverSent.isInstance(getCause()));
        }
        // GraphQL leaves "data" out if it has not run the request at all.
        return status >= 500
                // 307 and 308 ask for the same request again, elsewhere.
                || (status / 100 == 3 && !turnedAway && status != 307 && status != 308)
                || (status / 100 == 2 && JsonFields.parse(body()).has("data"));
    }
}
