package dev.greenroom.evidence.internal;

import dev.greenroom.runtime.internal.RunningTest;
import org.opentest4j.TestAbortedException;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * What is kept of each attempt. Each is off, on, retain-on-failure or on-first-retry.
 *
 * @param screenshot When to keep a screenshot of each page at the test's end.
 * @param trace When to keep Playwright's trace.
 * @param video When to keep a video of each page.
 * @param har When to keep the network traffic.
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
