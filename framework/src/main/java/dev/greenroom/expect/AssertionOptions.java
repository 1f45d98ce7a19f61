package dev.greenroom.expect;

import dev.greenroom.browser.internal.OpenPages;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.support.internal.Durations;
import dev.greenroom.support.internal.Secrets;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.opentest4j.AssertionFailedError;

/**
 * The configuration of an {@link Expect}.
 *
 * @param timeout null for the default
 * @param intervals the pauses between attempts; the last one repeats
 */
record AssertionOptions(
        GreenroomProperties settings,
        @Nullable Duration timeout,
        List<Duration> intervals,
        boolean soft,
        String message) {

    Duration limit() {
        return timeout == null ? Timeouts.forAssertions(settings) : timeout;
    }

    /** Runs an assertion. A failure is thrown, or saved until the test ends if the assertion is soft. */
    void run(Runnable assertion) {
        RunningTest test = soft ? RunningTest.current("A soft assertion") : null;
        try {
            assertion.run();
        } catch (AssertionError failure) {
            if (test == null) {
                throw titled(failure);
            }
            AssertionError titled = titled(failure);
            test.context().getBean(OpenPages.Examiner.class).examineNow(test, titled);
            test.failures().failLater(titled);
        }
    }

    AssertionError titled(AssertionError failure) {
        if (message.isEmpty()) {
            return failure;
        }
        String text = Secrets.mask(message) + "\n" + failure.getMessage();
        // An IDE shows the two values side by side.
        return failure instanceof AssertionFailedError values && values.isExpectedDefined() && values.isActualDefined()
                ? new AssertionFailedError(text, values.getExpected(), values.getActual(), failure)
                : new AssertionFailedError(text, failure);
    }

    /** Retries on this thread until an attempt returns empty. On timeout, returns the last attempt's problem. */
    <C> Optional<C> retry(Supplier<Optional<C>> attempt) {
        long start = System.nanoTime();
        for (int tries = 0; ; tries++) {
            Optional<C> complaint = attempt.get();
            Duration left = limit().minusNanos(System.nanoTime() - start);
            if (complaint.isEmpty() || left.isNegative()) {
                return complaint;
            }
            Duration pause = intervals.get(Math.min(tries, intervals.size() - 1));
            OpenPages.letPass(pause.compareTo(left) < 0 ? pause : left);
        }
    }

    /** Such as "after 5 s". */
    String after() {
        return "after " + Durations.inWords(limit());
    }
}
