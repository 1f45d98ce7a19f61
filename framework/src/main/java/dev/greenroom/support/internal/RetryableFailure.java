package dev.greenroom.support.internal;

import java.time.Duration;

/** An exception that knows whether an undo that threw it is worth another try. */
public interface RetryableFailure {

    boolean isWorthRetrying();

    /** How long the other side asked to be left alone. */
    default Duration retryAfter() {
        return Duration.ZERO;
    }
}
