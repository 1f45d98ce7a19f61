package dev.greenroom.junit.internal.platform;

import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.runtime.internal.Run;
import java.lang.reflect.AnnotatedElement;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.ConfigurationParameters;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.launcher.PostDiscoveryFilter;

/**
 * Runs Greenroom's tests in parallel, and no others. JUnit has one switch for all classes, so each other class is treated as if it were
 * {@link Isolated}, unless the project's own settings already ran it in parallel.
 */
public final class ParallelTests implements PostDiscoveryFilter {

    private static final String PARALLEL = "junit.jupiter.execution.parallel.";
    private static final String LOCKS = "exclusiveResourceCollector";

    /** JUnit's settings from before Greenroom changed them. */
    private record OwnSettings(boolean enabled, boolean concurrentByDefault) {}

    @Isolated
    private static final class IsolatedClass {}

    /** Only the run's first request still shows the project's own settings. */
    static void configure(Run run, int workers, ConfigurationParameters own) {
        run.resources().workers().limitTo(workers);
        run.state().shared(OwnSettings.class, () -> {
            OwnSettings before = new OwnSettings(
                    own.getBoolean(PARALLEL + "enabled").orElse(false),
                    own.get(PARALLEL + "mode.default")
                            .filter("concurrent"::equalsIgnoreCase)
                            .isPresent());
            JUnitSettings.set(run, PARALLEL + "enabled", String.valueOf(workers > 1));
            JUnitSettings.set(run, PARALLEL + "mode.default", "concurrent");
            JUnitSettings.set(run, PARALLEL + "config.strategy", "fixed");
            JUnitSettings.set(run, PARALLEL + "config.fixed.parallelism", String.valueOf(workers));
            // The default executor may run more tests than its parallelism.
            JUnitSettings.set(run, PARALLEL + "config.executor-service", "worker_thread_pool");
            return before;
        });
    }

    @Override
    public FilterResult apply(TestDescriptor test) {
        boolean topLevel = test.getParent()
                .filter(parent ->
                        parent.getUniqueId().getLastSegment().getValue().equals("junit-jupiter"))
                .isPresent();
        if (topLevel && Boolean.getBoolean(PARALLEL + "enabled")) {
            Run.current()
                    .state()
                    .find(OwnSettings.class)
                    .flatMap(
                            own -> FinishedTests.classOf(test.getSource()).filter(type -> !mayRunInParallel(type, own)))
                    .ifPresent(type -> isolate(test));
        }
        return FilterResult.included(null);
    }

    private static boolean mayRunInParallel(Class<?> type, OwnSettings own) {
        return TestClasses.isGreenroomTest(type)
                || (own.enabled()
                        && (own.concurrentByDefault() || AnnotationSupport.isAnnotated(type, Execution.class)));
    }

    private static void isolate(TestDescriptor testClass) {
        Object holder =
                JupiterReflection.has(testClass, LOCKS) ? testClass : JupiterReflection.get(testClass, "classInfo");
        Class<?> collector = JupiterReflection.field(holder, LOCKS).getType();
        JupiterReflection.set(
                holder,
                LOCKS,
                JupiterReflection.call(collector, null, "from", AnnotatedElement.class, IsolatedClass.class));
    }
}
