package dev.greenroom.support.internal;

import java.time.Duration;
import java.util.function.Supplier;

/** Repeats an undo a few times while its failure looks transient. Spring has retries of its own only from version 7. */
public final class Retries {

    private static final int RETRIES = 4;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private Retries() {}

    public static <T> T of(Supplier<T> attempt) {

        long backOff = 50;
        for (int retry = 0; ; retry++, backOff *= 3) {
            try {
                return attempt.get();
            } catch (RuntimeException failure) {

                if (retry == RETRIES
                        || !(failure instanceof RetryableFailure retryable)
                        || !retryable.isWorthRetrying()
                        || retryable.retryAfter().compareTo(LONGEST_WAIT) > 0
                        || !pause(Math.max(backOff, retryable.retryAfter().toMillis()))) {
                    throw failure;
                }
            }
        }
    }

    /** Returns false if the thread was interrupted. */
    private static boolean pause(long millis) {
        try {
            Thread.sleep(millis);
            return true;
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return false;
        }
    }
}
