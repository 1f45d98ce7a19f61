package dev.greenroom.support.internal;

import java.time.Duration;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Supplier;
import org.springframework.core.retry.RetryPolicy;
import org.springframework.core.retry.RetryTemplate;
import org.springframework.util.backoff.BackOffExecution;
import org.springframework.util.backoff.ExponentialBackOff;

/** Repeats an undo a few times while its failure looks transient. */
public final class Retries {

    private static final int RETRIES = 4;
    private static final Duration LONGEST_WAIT = Duration.ofSeconds(30);

    private Retries() {}

    public static <T> T of(Supplier<T> attempt) {
        AtomicLong asked = new AtomicLong();
        ExponentialBackOff growing = new ExponentialBackOff(50, 3);
        growing.setMaxAttempts(RETRIES);
        BackOffExecution waits = growing.start();
        RetryPolicy policy = RetryPolicy.builder()
                .backOff(() -> () -> {
                    long wait = waits.nextBackOff();
                    return wait == BackOffExecution.STOP ? wait : Math.max(wait, asked.get());
                })
                .predicate(failure -> {
                    if (!(failure instanceof RetryableFailure retryable)) {
                        return false;
                    }
                    asked.set(retryable.retryAfter().toMillis());
                    return retryable.isWorthRetrying() && retryable.retryAfter().compareTo(LONGEST_WAIT) <= 0;
                })
                .build();
        return new RetryTemplate(policy).invoke(attempt);
    }
}
