package dev.greenroom.junit.internal.cucumber;

import dev.greenroom.junit.internal.platform.StartupChecks;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.runtime.internal.Run;
import java.util.List;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;

/** Starts a test for each scenario. To Spring, each is a run of the class with {@code @CucumberContextConfiguration}. */
public final class ScenarioLifecycle implements TestExecutionListener {

    /** This is before the class is instantiated, so that its constructor can take a test's beans. */
    @Override
    public void beforeTestClass(TestContext context) {
        if (TestContextAnnotationUtils.hasAnnotation(context.getTestClass(), SpringBootTest.class)) {
            RunningScenario.find().ifPresent(scenario -> {
                scenario.startTest(Run.current(), context);
                if (TestClasses.isGreenroomTest(context.getTestClass())) {
                    StartupChecks.of(Run.current()).failOnFault(context.getTestClass());
                }
            });
        }
    }

    @Override
    public void prepareTestInstance(TestContext context) {
        RunningScenario.findTest().ifPresent(test -> test.instances(List.of(context.getTestInstance())));
    }
}
