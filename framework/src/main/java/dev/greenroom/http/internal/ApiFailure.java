package dev.greenroom.http.internal;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.RetryableFailure;
import dev.greenroom.support.internal.Secrets;
import java.net.ConnectException;
import java.net.http.HttpConnectTimeoutException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.time.Instant;
import java.time.ZonedDateTime;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.Collection;
import org.springframework.util.StringUtils;

/** A reply that was not 2xx, or no reply. */
public final class ApiFailure extends IllegalStateException implements RetryableFailure {

    private static final int LONGEST_BODY = 2_000;

    private final int status;
    private final Duration retryAfter;

    ApiFailure(HttpResponse<String> reply, Collection<String> secrets) {
        super(LabelledMessage.of(reply.request().method() + " " + reply.uri() + " answered " + reply.statusCode())
                .line("Location", reply.headers().firstValue("Location").orElse(null))
                // Masked before it is cut, or half a secret would be left.
                .line(
                        "Body",
                        reply.body().isEmpty()
                                ? null
                                : StringUtils.truncate(Secrets.mask(Secrets.mask(reply.body(), secrets)), LONGEST_BODY))
                .line(
                        "Action",
                        reply.statusCode() == 401 || reply.statusCode() == 403
                                ? "set greenroom.api.token, or its username and password, or define an ApiAuthentication bean"
                                : null)
                .toString());
        this.status = reply.statusCode();
        this.retryAfter =
                reply.headers().firstValue("Retry-After").map(ApiFailure::delay).orElse(Duration.ZERO);
    }

    ApiFailure(HttpRequest request, Exception cause) {
        super(
                LabelledMessage.of(request.method() + " " + request.uri() + " got no reply")
                        .line("Cause", cause)
                        .toString(),
                cause);
        this.status = 0;
        this.retryAfter = Duration.ZERO;
    }

    private static Duration delay(String header) {
        try {
            return header.matches("\\d{1,9}")
                    ? Duration.ofSeconds(Long.parseLong(header))
                    : Duration.between(
                            Instant.now(), ZonedDateTime.parse(header, DateTimeFormatter.RFC_1123_DATE_TIME));
        } catch (DateTimeParseException unreadable) {
            return Duration.ZERO;
        }
    }

    /** Zero if there was no reply. */
    public int status() {
        return status;
    }

    @Override
    public Duration retryAfter() {
        return retryAfter;
    }

    @Override
    public boolean isWorthRetrying() {
        return status == 0 || status == 408 || status == 429 || (status >= 500 && status != 501);
    }

    /** Whether the server may have acted although it did not say so. */
    public boolean leavesDoubt() {
        boolean neverSent = getCause() instanceof ConnectException || getCause() instanceof HttpConnectTimeoutException;
        return (status == 0 && !neverSent) || status >= 500 || status / 100 == 3;
    }
}
