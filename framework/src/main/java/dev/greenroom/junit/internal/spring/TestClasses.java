package dev.greenroom.junit.internal.spring;

import dev.greenroom.fixture.Slow;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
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

    public static RunningTest newAttempt(Run run, TestIdentity test, Supplier<ApplicationContext> context) {
        return new RunningTest(run, test, !test.annotations(Slow.class).isEmpty(), context);
    }
}
