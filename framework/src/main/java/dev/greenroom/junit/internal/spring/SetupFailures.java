package dev.greenroom.junit.internal.spring;

import org.springframework.beans.BeansException;

/** Unwraps a fixture's failure. Spring wraps it once for each dependent bean, which buries the real cause. */
public final class SetupFailures {

    private SetupFailures() {}

    /** Returns what the fixture threw, or otherwise Spring's innermost exception. */
    public static Throwable unwrap(BeansException wrapped) {
        Throwable failure = wrapped;
        while (failure instanceof BeansException && failure.getCause() != null) {
            failure = failure.getCause();
        }
        return failure;
    }
}
