package dev.greenroom.junit.internal.cucumber;

import static java.util.Objects.requireNonNull;

import dev.greenroom.junit.internal.platform.FlakyTests;
import dev.greenroom.junit.internal.spring.TestClasses;
import io.cucumber.core.backend.Backend;
import io.cucumber.core.backend.BackendProviderService;
import io.cucumber.core.backend.Container;
import io.cucumber.core.backend.Glue;
import io.cucumber.core.backend.Lookup;
import io.cucumber.core.backend.Snippet;
import io.cucumber.plugin.event.EventPublisher;
import io.cucumber.plugin.event.PickleStepTestStep;
import io.cucumber.plugin.event.TestCaseStarted;
import io.cucumber.plugin.event.TestStepFinished;
import io.cucumber.plugin.event.TestStepStarted;
import java.net.URI;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.DirectFieldAccessor;

/**
 * Follows a scenario's steps, whose failures Cucumber does not tell Spring. It is a backend because Cucumber finds those by itself, whereas a
 * plugin must be listed in a setting that a suite replaces.
 */
public final class ScenarioSteps implements BackendProviderService {

    @Override
    public Backend create(Lookup lookup, Container container, Supplier<ClassLoader> classLoader) {
        return new Follower();
    }

    /** Cucumber makes one for each thread. */
    private static final class Follower implements Backend {

        private @Nullable Glue glue;
        private Consumer<@Nullable Throwable> endStep = failure -> {};

        @Override
        @SuppressWarnings("deprecation") // the form that Cucumber 7 and 8 both call
        public void loadGlue(Glue loaded, List<URI> paths) {
            glue = loaded;
            DirectFieldAccessor fields = new DirectFieldAccessor(loaded);
            if (fields.isReadableProperty("bus") && fields.getPropertyValue("bus") instanceof EventPublisher events) {
                events.registerHandlerFor(TestCaseStarted.class, Follower::started);
                events.registerHandlerFor(TestStepStarted.class, this::started);
                events.registerHandlerFor(TestStepFinished.class, this::finished);
            }
        }

        private static void started(TestCaseStarted event) {
            RunningScenario.findTest()
                    .filter(test ->
                            TestClasses.isGreenroomTest(test.testIdentity().testClass()))
                    // Dots stand for the characters that a pattern would read.
                    .ifPresent(test -> test.replayWith(
                            "cucumber.filter.name",
                            "\\A" + event.getTestCase().getName().replaceAll("[^\\p{L}\\p{N}]", ".") + "\\z"));
        }

        private void started(TestStepStarted event) {
            endStep = failure -> {};
            if (event.getTestStep() instanceof PickleStepTestStep step) {
                RunningScenario.findTest()
                        .filter(test -> TestClasses.belongsInTheReport(test)
                                && !test.failures().wasThrown())
                        .ifPresent(test -> endStep = test.steps()
                                .start(step.getStep().getKeyword()
                                        + step.getStep().getText()));
            }
        }

        /** The page is still as the step left it. */
        private void finished(TestStepFinished event) {
            Throwable failure = event.getResult().getError();
            endStep.accept(failure);
            if (failure != null && !FlakyTests.isRejection(failure)) {
                RunningScenario.findTest().ifPresent(test -> test.explain(failure));
            }
        }

        @Override
        public void buildWorld() {
            RunningScenario.findTest()
                    .filter(test ->
                            TestClasses.isGreenroomTest(test.testIdentity().testClass()))
                    .ifPresent(test -> requireNonNull(glue).addAfterHook(new DeferredFailuresHook(test)));
        }

        @Override
        public void disposeWorld() {}

        @Override
        public @Nullable Snippet getSnippet() {
            return null;
        }
    }
}
