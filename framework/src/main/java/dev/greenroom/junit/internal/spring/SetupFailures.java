package dev.greenroom.junit.internal.spring;

import org.springframework.beans.BeansException;

/** Spring wraps a fixture's failure once for each bean that waited for it, and the reason ends up last. */
public final class SetupFailures {

    private SetupFailures() {}

    /** What the fixture threw, or else Spring's innermost complaint. */
    public static Throwable unwrap(BeansException wrapped) {
        Throwable failure = wrapped;
        while (failure instanceof BeansException && failure.getCause() != null) {
            failure = failure.getCause();
        }
        return failure;
    }
}
