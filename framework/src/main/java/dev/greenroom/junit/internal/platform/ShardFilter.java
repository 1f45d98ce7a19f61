package dev.greenroom.junit.internal.platform;

import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.report.internal.format.Timings;
import dev.greenroom.runtime.internal.Run;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.platform.commons.support.AnnotationSupport;
import org.junit.platform.engine.FilterResult;
import org.junit.platform.engine.TestDescriptor;
import org.junit.platform.engine.TestSource;
import org.junit.platform.engine.UniqueId;
import org.junit.platform.engine.support.descriptor.MethodSource;
import org.junit.platform.launcher.PostDiscoveryFilter;
import org.springframework.util.ClassUtils;

/** Keeps the tests of {@code greenroom.shard}. */
public final class ShardFilter implements PostDiscoveryFilter {

    private final boolean active = !SurefireScan.isUnderWay();

    /** Empty if the run is not sharded. Fails if the setting is wrong. */
    static Optional<Shard> shardOf(Run run) {
        GreenroomProperties settings = run.settings().properties();
        return settings.shard().isBlank()
                ? Optional.empty()
                : Optional.of(run.state()
                        .shared(
                                Shard.class,
                                () -> Shard.parse(
                                        settings.shard(),
                                        run.settings()
                                                .findFile(settings.timings())
                                                .map(Timings::read)
                                                .orElse(Map.of()))));
    }

    @Override
    public FilterResult apply(TestDescriptor test) {
        return FilterResult.includedIf(!active
                || shardOf(Run.current())
                        .map(own -> own.holds(groupOf(test.getSource(), test.getUniqueId())))
                        .orElse(true));
    }

    /**
     * Returns the unit that is never split: a method with all its invocations, or the outermost class whose tests may
     * depend on each other.
     */
    static String groupOf(Optional<TestSource> source, UniqueId id) {
        Class<?> type = FinishedTests.classOf(source).orElse(null);
        if (type == null) {
            return id.toString();
        }
        String group = type.getName()
                + (source.orElseThrow() instanceof MethodSource method ? "#" + method.getMethodName() : "");
        for (Class<?> around = type;
                around != null;
                around = ClassUtils.isInnerClass(around) ? around.getEnclosingClass() : null) {
            group = staysTogether(around) ? around.getName() : group;
        }
        return group;
    }

    private static boolean staysTogether(Class<?> type) {
        return AnnotationSupport.isAnnotated(type, TestMethodOrder.class)
                || AnnotationSupport.findAnnotation(type, Execution.class)
                        .filter(mode -> mode.value() == ExecutionMode.SAME_THREAD)
                        .isPresent()
                || AnnotationSupport.findAnnotation(type, TestInstance.class)
                        .filter(life -> life.value() == TestInstance.Lifecycle.PER_CLASS)
                        .isPresent();
    }
}
