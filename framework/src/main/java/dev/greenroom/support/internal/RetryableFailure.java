package dev.greenroom.support.internal;

import java.time.Duration;

/** An exception that knows whether an undo that threw it is worth another try. */
public interface RetryableFailure {

    boolean isWorthRetrying();

    /** How long the server asked the client to wait. */
    default Duration retryAfter() {
        return Duration.ZERO;
    }
}
