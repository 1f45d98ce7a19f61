package dev.greenroom.junit.internal.platform;

import dev.greenroom.report.internal.AttemptHistory;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.platform.engine.TestExecutionResult;

/**
 * Implements {@code greenroom.fail-on-flaky} by failing the retry that passed. Some runners ignore an exception at the
 * end of the run, but none ignores a test that fails every time.
 */
public final class FlakyTests {

    private static final class PassedOnARetry extends AssertionError {

        PassedOnARetry(String name) {
            super(AttemptHistory.flaky(name).toString());
        }
    }

    private FlakyTests() {}

    /** Call it when a test, or a class with its own setup, is over. */
    static void check(Run run, ExtensionContext context) {
        if (context.getExecutionException().isEmpty()) {
            check(
                    run,
                    ResultListener.idOf(run, context),
                    context.getTestClass().map(TestIdentity::nameOf).orElseGet(context::getDisplayName)
                            + context.getTestMethod()
                                    .map(method -> "." + method.getName())
                                    .orElse(""));
        }
    }

    /** Call it when the test with this id has passed. */
    public static void check(Run run, String id, String name) {
        if (run.settings().properties().failOnFlaky() && AttemptHistory.of(run).rejectRetry(id)) {
            throw new PassedOnARetry(name);
        }
    }

    public static boolean isRejection(Throwable failure) {
        return failure instanceof PassedOnARetry;
    }

    /** What the test itself threw. The report shows a retry that passed as passed, and so the test as flaky. */
    public static @Nullable Throwable ownFailure(TestExecutionResult result) {
        return result.getThrowable()
                .map(thrown -> thrown instanceof PassedOnARetry
                        ? Stream.of(thrown.getSuppressed()).findFirst().orElse(null)
                        : thrown)
                .orElse(null);
    }
}
