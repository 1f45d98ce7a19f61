package dev.greenroom.junit.internal.spring;

import dev.greenroom.fixture.Slow;
import dev.greenroom.report.internal.AttemptHistory;
import dev.greenroom.report.internal.ResultRecorder;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestFolders;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import java.util.function.Supplier;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContextAnnotationUtils;

/** Reads what a test's annotations say about how it runs. */
public final class TestClasses {

    private TestClasses() {}

    public static boolean isGreenroomTest(Class<?> type) {
        return TestContextAnnotationUtils.hasAnnotation(type, InjectsParameters.class);
    }

    public static boolean belongsInTheReport(RunningTest test) {
        return isGreenroomTest(test.testIdentity().testClass()) || test.usedGreenroom();
    }

    /** The next attempt of the test whose results have this id. Gradle retries in another JVM, so the count starts from those results. */
    public static RunningTest nextAttempt(
            Run run, TestIdentity test, String resultId, Supplier<ApplicationContext> context) {
        run.state()
                .shared(TestFolders.class, TestFolders::new)
                .continueAfter(test, AttemptHistory.of(run).count(resultId));
        RunningTest attempt = newAttempt(run, test, context);
        attempt.beforeEvidence(() -> ResultRecorder.of(run));
        return attempt;
    }

    public static RunningTest newAttempt(Run run, TestIdentity test, Supplier<ApplicationContext> context) {
        return new RunningTest(run, test, !test.annotations(Slow.class).isEmpty(), context);
    }
}
