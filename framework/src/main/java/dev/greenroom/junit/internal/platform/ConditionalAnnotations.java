package dev.greenroom.junit.internal.platform;

import dev.greenroom.env.internal.EnvironmentConditions;
import dev.greenroom.fixture.ExpectedToFail;
import dev.greenroom.fixture.OnlyOn;
import dev.greenroom.fixture.SkipOn;
import dev.greenroom.junit.internal.spring.ClassSettings;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.extension.ConditionEvaluationResult;
import org.junit.jupiter.api.extension.ExtensionContext;
import org.junit.jupiter.api.extension.InvocationInterceptor.Invocation;
import org.junit.platform.commons.support.AnnotationSupport;
import org.opentest4j.AssertionFailedError;
import org.opentest4j.TestAbortedException;
import org.springframework.core.env.Environment;

/** Implements the annotations that skip a test, or expect it to fail. */
final class ConditionalAnnotations {

    private ConditionalAnnotations() {}

    static ConditionEvaluationResult evaluate(Run run, ExtensionContext context) {
        List<SkipOn> skips = AnnotationSupport.findRepeatableAnnotations(context.getElement(), SkipOn.class);
        Optional<OnlyOn> only = AnnotationSupport.findAnnotation(context.getElement(), OnlyOn.class);
        if (skips.isEmpty() && only.isEmpty()) {
            return ConditionEvaluationResult.enabled(null);
        }
        // Avoids the Spring context, because the test may be skipped precisely because it cannot start here.
        Environment environment =
                ClassSettings.of(run, context.getRequiredTestClass()).environment(run);
        String project = ProjectsEngine.projectOf(run, context.getConfigurationParameter(ProjectsEngine.PROJECT));
        return Stream.concat(
                        skips.stream()
                                .filter(skip -> EnvironmentConditions.hold(
                                        skip.browsers(), skip.projects(), skip.environments(), environment, project))
                                .map(SkipOn::reason),
                        only.stream()
                                .filter(on -> !EnvironmentConditions.hold(
                                        on.browsers(), on.projects(), on.environments(), environment, project))
                                .map(OnlyOn::reason))
                .findFirst()
                .map(reason -> ConditionEvaluationResult.disabled(
                        "Not for " + EnvironmentConditions.describe(environment, project)
                                + (reason.isEmpty() ? "" : ": " + reason)))
                .orElse(ConditionEvaluationResult.enabled(null));
    }

    /** The test's body, with its result inverted if it is expected to fail. */
    record Body(Invocation<@Nullable Void> body) implements Invocation<@Nullable Void> {
        @Override
        @SuppressWarnings("NullAway") // it does not see that the type argument is nullable
        public @Nullable Void proceed() throws Throwable {
            if (Owner.find() instanceof RunningTest test) {
                Optional<ExpectedToFail> mark = test.testIdentity()
                        .nearest(ExpectedToFail.class)
                        .filter(found -> EnvironmentConditions.hold(
                                found.browsers(),
                                found.projects(),
                                found.environments(),
                                test.context().getEnvironment(),
                                test.project()));
                if (mark.isPresent()) {
                    expectFailure(body, test, mark.get().reason());
                    return null;
                }
            }
            return body.proceed();
        }
    }

    private static void expectFailure(Invocation<@Nullable Void> body, RunningTest test, String reason)
            throws Throwable {
        boolean threw = false;
        try {
            body.proceed();
        } catch (TestAbortedException | InterruptedException notAFailure) {
            throw notAFailure;
        } catch (Exception | AssertionError expected) {
            threw = true;
        }
        test.failures().runChecks();
        if (test.failures().takeWaiting().isEmpty() && !threw) {
            throw new AssertionFailedError(LabelledMessage.of(test + " was expected to fail, but passed")
                    .line("Reason", reason)
                    .action("if the bug is fixed, remove @ExpectedToFail")
                    .toString());
        }
        test.attachments().annotate("expected failure", reason);
    }
}
