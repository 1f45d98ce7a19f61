package dev.greenroom.junit.internal.cucumber;

import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.test.context.TestContext;

/** The scenario that this thread runs. JUnit knows its name, Spring its context, and Cucumber its steps, so each adds its part here. */
final class RunningScenario {

    private static final ThreadLocal<@Nullable RunningScenario> CURRENT = new ThreadLocal<>();

    private final TestIdentity.Scenario scenario;
    private final long started = System.currentTimeMillis();
    private @Nullable RunningTest test;
    private Owner.Visit visit = () -> {};

    private RunningScenario(TestIdentity.Scenario scenario) {
        this.scenario = scenario;
    }

    static void begin(TestIdentity.Scenario scenario) {
        CURRENT.set(new RunningScenario(scenario));
    }

    static Optional<RunningScenario> find() {
        return Optional.ofNullable(CURRENT.get());
    }

    /** Empty unless the scenario has a Spring Boot context. */
    static Optional<RunningTest> findTest() {
        return find().map(running -> running.test);
    }

    void startTest(Run run, TestContext context) {
        TestIdentity identity = TestIdentity.of(
                scenario, context.getTestClass(), run.settings().projects().get(0));
        RunningTest attempt =
                TestClasses.nextAttempt(run, identity, identity.identity(), context::getApplicationContext);
        test = attempt;
        visit = attempt.enter();
    }

    long started() {
        return started;
    }

    /** Spring has ended the test already, unless another of its listeners threw an error. */
    void end() {
        CURRENT.remove();
        try (Owner.Visit ignored = visit) {
            if (test != null) {
                TeardownStack.rethrow(test.end());
            }
        }
    }
}
