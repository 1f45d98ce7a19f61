package dev.greenroom.evidence.internal;

import dev.greenroom.runtime.internal.RunningTest;
import org.opentest4j.TestAbortedException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * Settings for the evidence that is saved for each attempt.
 *
 * @param screenshot When to save a screenshot of each page at the end of a test: off, on, retain-on-failure or
 *     on-first-retry.
 * @param trace When to save a Playwright trace: off, on, retain-on-failure or on-first-retry.
 * @param video When to save a video of each page: off, on, retain-on-failure or on-first-retry.
 * @param har When to save the network traffic as a HAR file: off, on, retain-on-failure or on-first-retry.
 */
@ConfigurationProperties("greenroom.evidence")
record EvidenceProperties(
        @DefaultValue("retain-on-failure") Mode screenshot,
        @DefaultValue("on-first-retry") Mode trace,
        @DefaultValue("off") Mode video,
        @DefaultValue("off") Mode har) {

    enum Mode {
        OFF,
        ON,
        RETAIN_ON_FAILURE,
        ON_FIRST_RETRY;

        boolean records(RunningTest test) {
            return this != OFF && (this != ON_FIRST_RETRY || test.attempt() == 2);
        }

        boolean keeps(RunningTest test) {
            Throwable failure = test.failures().failure();
            return records(test)
                    && (this != RETAIN_ON_FAILURE || (failure != null && !(failure instanceof TestAbortedException)));
        }
    }
}
