package dev.greenroom.http.internal;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.RetryableFailure;
import dev.greenroom.support.internal.Secrets;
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

    ApiFailure(HttpResponse<String> response, Collection<String> secrets) {
        super(LabelledMessage.of(response.request().method() + " " + response.uri() + " answered "
                        + response.statusCode() + (response.statusCode() / 100 == 2 ? ", with GraphQL errors" : ""))
                .line("Location", response.headers().firstValue("Location").orElse(null))
                // Masked before it is cut, or half a secret would be left.
                .line(
                        "Body",
                        response.body().isEmpty()
                                ? null
                                : StringUtils.truncate(
                                        Secrets.mask(Secrets.mask(response.body(), secrets)), LONGEST_BODY))
                .line("Action", actionFor(response))
                .toString());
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
                        .toString(),
                cause);
        this.status = 0;
        this.response = null;
        this.retryAfter = Duration.ZERO;
    }

    private static @Nullable String actionFor(HttpResponse<String> response) {
        if (response.statusCode() != 401 && response.statusCode() != 403) {
            return null;
        }
        return (response.request().headers().firstValue("Authorization").isPresent()
                        ? "check the credentials and the user's rights"
                        : "set greenroom.api.token, or its username and password")
                + "; for a session or a CSRF token, define an ApiAuthentication bean";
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
                || status / 100 == 3
                || (status / 100 == 2 && JsonFields.parse(body()).has("data"));
    }
}
