package dev.greenroom.junit.internal.platform;

import static java.util.Objects.requireNonNull;

import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.fixture.internal.OwnerScope;
import dev.greenroom.junit.internal.spring.GreenroomUse;
import dev.greenroom.junit.internal.spring.SetupFailures;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.junit.internal.spring.TestLifecycle;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.TeardownStack;
import dev.greenroom.runtime.internal.Timeouts;
import dev.greenroom.runtime.internal.attempt.TestIdentity;
import dev.greenroom.support.internal.TimeLimit;
import java.lang.reflect.Method;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.extension.AfterAllCallback;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeAllCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.DynamicTestInvocationContext;
import org.junit.jupiter.api.extension.ExecutionCondition;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.jupiter.api.extension.ParameterContext;
import org.junit.jupiter.api.extension.ParameterResolutionException;
import org.junit.jupiter.api.extension.ParameterResolver;
import org.junit.jupiter.api.extension.ReflectiveInvocationContext;
import org.junit.jupiter.api.extension.TestInstanceFactoryContext;
import org.junit.jupiter.api.extension.TestInstancePreConstructCallback;
import org.springframework.beans.BeansException;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.ApplicationContext;
import org.springframework.test.context.TestContextAnnotationUtils;
import org.springframework.test.context.junit.jupiter.SpringExtension;

/**
 * Tells Greenroom which test a thread is running, starting before the test's instance is created. {@link TestLifecycle}
 * does the rest, because it can be ordered among Spring's transactions and context closing.
 */
public final class GreenroomExtension
        implements ExecutionCondition,
                TestInstancePreConstructCallback,
                BeforeAllCallback,
                BeforeEachCallback,
                AfterEachCallback,
                AfterAllCallback,
                InvocationInterceptor,
                ParameterResolver {

    private static final ExtensionContext.Namespace NAMESPACE =
            ExtensionContext.Namespace.create(GreenroomExtension.class);

    /** JUnit closes this even where Spring's callbacks never ran: for a skipped test, or a constructor that threw. */
    @SuppressWarnings("deprecation") // JUnit 5.12 closes only a CloseableResource
    private record Started(Owner owner, Owner.Visit visit, ExtensionContext context)
            implements AutoCloseable, ExtensionContext.Store.CloseableResource {
        @Override
        public void close() {
            try (visit) {
                TeardownStack.rethrow(owner.end());
            } finally {
                if (owner instanceof RunningTest test) {
                    FinishedTests.of(test.run()).handOver(test, context);
                }
            }
        }
    }

    @Override
    public ExtensionContextScope getTestInstantiationExtensionContextScope(ExtensionContext root) {
        return ExtensionContextScope.TEST_METHOD;
    }

    @Override
    public ConditionEvaluationResult evaluateExecutionCondition(ExtensionContext context) {
        return context.getTestClass()
                .filter(type -> context.getTestMethod().isEmpty() && TestClasses.isGreenroomTest(type))
                .flatMap(StartupChecks.of(Run.current())::evaluate)
                .orElseGet(() -> ConditionalAnnotations.evaluate(Run.current(), context));
    }

    @Override
    public void preConstructTestInstance(TestInstanceFactoryContext factory, ExtensionContext context) {
        if (start(context) instanceof RunningTest test) {
            EarlyStart.startFor(test);
        }
    }

    @Override
    public void beforeAll(ExtensionContext context) {
        start(context);
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        if (start(context) instanceof RunningTest test) {
            test.instances(context.getRequiredTestInstances().getAllInstances());
        }
    }

    @Override
    public void afterEach(ExtensionContext context) {
        FlakyTests.check(Run.current(), context);
    }

    @Override
    public void afterAll(ExtensionContext context) {
        FlakyTests.check(Run.current(), context);
    }

    private static @Nullable Owner start(ExtensionContext context) {
        if (!TestContextAnnotationUtils.hasAnnotation(context.getRequiredTestClass(), SpringBootTest.class)) {
            return null;
        }
        ExtensionContext.Store store = context.getStore(NAMESPACE);
        Started started = store.get(context.getUniqueId(), Started.class);
        if (started == null) {
            Owner owner = newOwner(context);
            started = new Started(owner, owner.enter(), context);
            store.put(context.getUniqueId(), started);
        }
        return started.owner();
    }

    private static Owner newOwner(ExtensionContext context) {
        Run run = Run.current();
        Supplier<ApplicationContext> spring = () -> SpringExtension.getApplicationContext(context);
        String project = ProjectsEngine.projectOf(run, context.getConfigurationParameter(ProjectsEngine.PROJECT));
        if (context.getTestMethod().isEmpty()) {
            context.getTestClass().filter(TestClasses::isGreenroomTest).ifPresent(StartupChecks.of(run)::failOnFault);
            return Owner.of(run, context.getRequiredTestClass(), project, spring);
        }
        String invocation = UniqueIds.numbers(context, type -> type.endsWith("-invocation"));
        TestIdentity identity =
                new TestIdentity(context.getRequiredTestClass(), context.getRequiredTestMethod(), invocation, project);
        RunningTest test = TestClasses.nextAttempt(run, identity, ResultListener.idOf(run, context), spring);
        test.displayName(context.getDisplayName());
        test.attachments().publishTo(context::publishReportEntry);

        return test;
    }

    /** The owner of this context, or of the test factory that made this dynamic test. */
    private static @Nullable Owner ownerOf(ExtensionContext context) {
        Started started = context.getStore(NAMESPACE).get(context.getUniqueId(), Started.class);
        if (started != null) {
            return started.owner();
        }
        return context.getTestClass().isPresent()
                ? null
                : context.getParent().map(GreenroomExtension::ownerOf).orElse(null);
    }

    @Override
    public boolean supportsParameter(ParameterContext parameter, ExtensionContext context) {
        Owner owner = ownerOf(context);
        return owner != null && BeanParameters.supports(parameter, context, owner);
    }

    @Override
    public @Nullable Object resolveParameter(ParameterContext parameter, ExtensionContext context) {
        try {
            return BeanParameters.resolve(parameter, context, requireNonNull(ownerOf(context)));
        } catch (BeansException wrapped) {
            Throwable failure = SetupFailures.unwrap(wrapped);
            throw new ParameterResolutionException(String.valueOf(failure.getMessage()), failure);
        }
    }

    @Override
    public void interceptBeforeAllMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        proceed(call, method, context);
    }

    @Override
    public void interceptBeforeEachMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        proceed(call, method, context);
    }

    @Override
    public void interceptTestMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        proceed(new ConditionalAnnotations.Body(call), method, context);
    }

    @Override
    public void interceptTestTemplateMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        proceed(new ConditionalAnnotations.Body(call), method, context);
    }

    @Override
    public <T extends @Nullable Object> T interceptTestFactoryMethod(
            Invocation<T> call, ReflectiveInvocationContext<Method> method, ExtensionContext context) throws Throwable {
        return proceed(call, method, context);
    }

    @Override
    public void interceptDynamicTest(
            Invocation<@Nullable Void> call, DynamicTestInvocationContext test, ExtensionContext context)
            throws Throwable {
        if (ownerOf(context) instanceof RunningTest factory) {
            DynamicTests.run(factory, context, () -> proceed(call, null, context));
        } else {
            call.proceed();
        }
        FlakyTests.check(Run.current(), context);
    }

    @Override
    public void interceptAfterEachMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        proceed(call, method, context);
    }

    @Override
    public void interceptAfterAllMethod(
            Invocation<@Nullable Void> call, ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        proceed(call, method, context);
    }

    /** Runs the user's method for its owner, on whichever thread JUnit chose. */
    private static <T extends @Nullable Object> T proceed(
            Invocation<T> call, @Nullable ReflectiveInvocationContext<Method> method, ExtensionContext context)
            throws Throwable {
        Owner owner = ownerOf(context);
        if (owner == null) {
            return call.proceed();
        }
        if (owner instanceof RunningTest test) {
            boolean atHome = Owner.find() == test && context.getTestMethod().isPresent();
            try (Owner.Visit ignored = atHome ? test.enter() : test.enterAsGuest()) {
                return inTime(call, method, test);
            }
        }
        try (Owner.Visit ignored = owner.enter()) {
            if (TestClasses.isGreenroomTest(context.getRequiredTestClass())) {
                owner.timeout(Timeouts.forTest(owner));
            }
            // Any other class may use @BeforeAll to skip itself, before a context that cannot start is loaded.
            if (TestClasses.isGreenroomTest(context.getRequiredTestClass())
                    || GreenroomUse.isIn(context.getRequiredTestClass())) {
                FixtureRegistrar.setUpAutomatic(owner.context(), OwnerScope.WORKER);
            }
            return inTime(call, method, owner);
        } finally {
            owner.releaseWorker(); // the class's tests need it
        }
    }

    private static <T extends @Nullable Object> T inTime(
            Invocation<T> call, @Nullable ReflectiveInvocationContext<Method> method, Owner owner) throws Throwable {
        boolean ownLimit = method != null && method.getExecutable().isAnnotationPresent(Timeout.class);
        return TimeLimit.<T, Throwable>within(
                ownLimit ? null : Owner.timeout(), owner.toString(), "greenroom.timeout", call::proceed);
    }
}
