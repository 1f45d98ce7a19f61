package dev.greenroom.report;

/**
 * Implement this interface to write a custom reporter, which receives the results as tests finish. List your class in
 * {@code META-INF/services/dev.greenroom.report.Reporter}.
 *
 * <pre>{@code
 * public class FailureCountReporter implements Reporter {
 *
 *     @Override
 *     public void runFinished(RunResult run) {
 *         System.out.println(run.count(Status.FAILED) + " tests failed");
 *     }
 * }
 * }</pre>
 *
 * <p>Its methods are never called concurrently. If one throws, the exception is logged and does not fail the run.
 */
public interface Reporter {

    /** Called after each attempt, with all of the test's attempts so far. */
    default void attemptFinished(TestResult test) {}

    /**
     * Called when this JVM has finished its tests. The result includes what the run's other forks have finished by
     * then.
     */
    default void runFinished(RunResult run) {}
}
