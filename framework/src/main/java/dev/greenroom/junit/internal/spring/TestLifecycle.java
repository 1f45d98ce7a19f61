package dev.greenroom.junit.internal.spring;

import dev.greenroom.evidence.internal.TestEvidence;
import dev.greenroom.expect.internal.PageGuards;
import dev.greenroom.fixture.internal.DeferredFields;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.runtime.internal.work.ObservedApplication;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Timeout;
import org.opentest4j.TestAbortedException;
import org.springframework.beans.BeansException;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.core.Ordered;
import org.springframework.test.context.TestContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.TestExecutionListener;
import org.springframework.util.ReflectionUtils;

/** Sets a test up and tears it down, at the right points among Spring's own listeners. */
public final class TestLifecycle implements TestExecutionListener, Ordered {

    private static final String OWN_VISIT = TestLifecycle.class.getName();

    /** Runs before Spring injects the instance, so that fields that need a running test are deferred. */
    public static final class BeforeInjection implements TestExecutionListener, Ordered {

        @Override
        public int getOrder() {
            return 1900;
        }

        @Override
        public void prepareTestInstance(TestContext context) {
            DeferredFields.of(Run.current()).startPreparing(context.getTestInstance());
        }

        /** Spring injects again after a context was marked dirty. */
        @Override
        public void beforeTestMethod(TestContext context) {
            prepareTestInstance(context);
        }
    }

    /** Teardown follows a test transaction's rollback, which frees its locks, and precedes a dirty context's end. */
    @Override
    public int getOrder() {
        return 3500;
    }

    @Override
    public void prepareTestInstance(TestContext context) {
        DeferredFields.stopPreparing();
    }

    @Override
    public void beforeTestMethod(TestContext context) {
        DeferredFields.stopPreparing();
        if (!TestContextAnnotationUtils.hasAnnotation(context.getTestClass(), SpringBootTest.class)) {
            return;
        }
        RunningTest test = find(context).orElseGet(() -> startWithoutExtension(context));
        boolean isGreenroomTest = TestClasses.isGreenroomTest(context.getTestClass());
        if (isGreenroomTest || ObservedApplication.in(test.context()).isPresent()) {
            TestEvidence.collectFor(test);
            test.context().getBean(PageGuards.class).watchServer(test);
        }
        if (isGreenroomTest) {
            Banner.of(test.run()).printOnce(test.context(), context.getTestClass());
            // JUnit's @Timeout takes precedence.
            if (test.testIdentity().nearest(Timeout.class).isEmpty()) {
                test.timeout(Timeouts.forTest(test));
            }
        }
        try {
            FixtureRegistrar.setUpAutomatic(test.context(), OwnerScope.WORKER);
            FixtureRegistrar.setUpAutomatic(test.context(), OwnerScope.TEST);
            DeferredFields.of(test.run()).inject(test);
            SeededValues.injectFields(test);
        } catch (BeansException wrapped) {
            ReflectionUtils.rethrowRuntimeException(SetupFailures.unwrap(wrapped));
        }
    }

    /** For a launcher whose own configuration turns the detection of extensions off. */
    private static RunningTest startWithoutExtension(TestContext context) {
        Run run = Run.current();
        RunningTest test = TestClasses.newAttempt(
                run,
                new TestIdentity(
                        context.getTestClass(),
                        context.getTestMethod(),
                        "",
                        run.settings().projects().get(0)),
                context::getApplicationContext);
        test.instances(List.of(context.getTestInstance()));
        context.setAttribute(OWN_VISIT, test.enter());
        return test;
    }

    /** Before {@code @AfterEach} methods can change the page. */
    @Override
    public void afterTestExecution(TestContext context) {
        find(context)
                .filter(test -> test.testIdentity().scenario() == null)
                .ifPresent(test -> TeardownStack.rethrow(judge(test, context.getTestException())));
    }

    @Override
    public void afterTestMethod(TestContext context) {
        find(context).ifPresent(test -> {
            try (Owner.Visit ignored = (Owner.Visit) context.removeAttribute(OWN_VISIT)) {
                List<Throwable> failures = new ArrayList<>(judge(test, context.getTestException()));
                failures.addAll(test.end());
                failures.addAll(test.failures().takeWaiting());
                if (test.testIdentity().scenario() == null) {
                    TeardownStack.rethrow(failures);
                } else {
                    failScenario(test, failures);
                }
            }
        });
    }

    /** Cucumber skips the rest of its own teardown after an {@link Error}, and lets an exception replace the failure of a step. */
    private static void failScenario(RunningTest test, List<Throwable> failures) {
        Throwable first = test.failures().failure();
        if (first != null && !(first instanceof TestAbortedException) && !failures.contains(first)) {
            failures.forEach(first::addSuppressed);
        } else if (!failures.isEmpty()) {
            RuntimeException failure = new IllegalStateException(failures.get(0).getMessage(), failures.get(0));
            failures.stream().skip(1).forEach(failure::addSuppressed);
            throw failure;
        }
    }

    @Override
    public void afterTestClass(TestContext context) {
        Owner owner = Owner.find();
        if (owner != null && owner.identity().equals(context.getTestClass().getName())) {
            TeardownStack.rethrow(owner.end());
        }
    }

    /** Adds details to the test's failure, and returns the deferred failures, such as soft assertions. */
    public static List<Throwable> judge(RunningTest test, @Nullable Throwable thrown) {
        if (thrown != null) {
            test.awaitGuests();
            test.explain(thrown);
        }
        if (!test.isAbandoned()) {
            test.failures().runChecks();
        }
        List<Throwable> waiting = test.failures().takeWaiting();
        waiting.forEach(test::explain);
        return waiting;
    }

    private static Optional<RunningTest> find(TestContext context) {
        return Owner.find() instanceof RunningTest test
                        && (test.testIdentity().scenario() != null
                                || test.testIdentity().method().equals(context.getTestMethod()))
                ? Optional.of(test)
                : Optional.empty();
    }
}
