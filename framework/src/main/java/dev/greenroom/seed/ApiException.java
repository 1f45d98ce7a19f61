package dev.greenroom.seed;

import dev.greenroom.http.internal.ApiFailure;

/**
 * Thrown when a POST of the {@link ApiSeeder} fails: the status is not 2xx, a GraphQL response has errors, or no response came.
 *
 * <pre>{@code
 * ApiException failure = catchThrowableOfType(ApiException.class, () -> api.post("/api/products", duplicate));
 * assertThat(failure.status()).isEqualTo(409);
 * }</pre>
 *
 * @since 0.2.0
 */
public final class ApiException extends IllegalStateException {

    private final int status;
    private final String body;

    ApiException(ApiFailure failure) {
        super(failure.getMessage(), failure.getCause());
        this.status = failure.status();
        this.body = failure.body();
    }

    /** Returns the HTTP status, or 0 if no response came. */
    public int status() {
        return status;
    }

    /** Returns the whole body of the response, or an empty string. Unlike in the message, secrets in it are not masked. */
    public String body() {
        return body;
    }
}
