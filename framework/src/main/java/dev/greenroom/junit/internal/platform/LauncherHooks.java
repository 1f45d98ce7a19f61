package dev.greenroom.junit.internal.platform;

import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.report.internal.ResultRecorder;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.tool.Gradle;
import java.util.Optional;
import java.util.OptionalInt;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.springframework.util.StringUtils;

/** Configures JUnit for the run, and ends it. */
public final class LauncherHooks implements LauncherSessionListener, LauncherDiscoveryListener {

    private static final String OUTPUT = "junit.platform.reporting.output.dir";

    @Override
    public void launcherSessionOpened(LauncherSession session) {
        if (SurefireScan.isUnderWay() || openSessions().getAndIncrement() > 0) {
            return;
        }
        Run run = Run.current();
        GreenroomProperties settings = run.settings().properties();
        run.settings().projects(); // a wrong name is clearer here than as an engine's failure
        if (ShardFilter.shardOf(run).isPresent()) {
            ResultRecorder.of(run); // an empty shard has results too, or an earlier run's would be merged in its place
        }
        workersOf(settings); // and so is a wrong number
        if (settings.isDebugging()) {
            JUnitSettings.set(run, "junit.jupiter.execution.timeout.mode", "disabled");
        }
    }

    private static OptionalInt workersOf(GreenroomProperties settings) {
        if (settings.isDebugging()) {
            return OptionalInt.of(1);
        }
        return StringUtils.hasText(settings.workers())
                ? OptionalInt.of(WorkerCount.parse(
                        settings.workers(), Runtime.getRuntime().availableProcessors()))
                : OptionalInt.empty();
    }

    @Override
    public void launcherSessionClosed(LauncherSession session) {
        if (!SurefireScan.isUnderWay() && openSessions().decrementAndGet() == 0) {
            Optional<RunResources> ending = Run.current().findResources();
            try {
                Run.current().releaseResources();
            } finally {
                ending.ifPresent(ResultRecorder::finish);
            }
        }
    }

    private static AtomicInteger openSessions() {
        return Run.current().state().shared(AtomicInteger.class, LauncherSession.class, AtomicInteger::new);
    }

    @Override
    public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
        if (!SurefireScan.isUnderWay()) {
            Run run = Run.current();
            workersOf(run.settings().properties())
                    .ifPresent(workers -> ParallelTests.configure(run, workers, request.getConfigurationParameters()));
        }
        keepOutputWithGradles(Run.current(), request);
    }

    /** JUnit would publish the evidence in {@code target} if a Gradle project also has a {@code pom.xml}. */
    private static void keepOutputWithGradles(Run run, LauncherDiscoveryRequest request) {
        if (request.getConfigurationParameters().get(OUTPUT).isEmpty()
                && run.settings().buildTool() instanceof Gradle gradle) {
            JUnitSettings.set(run, OUTPUT, gradle.buildFolder().toString());
        }
    }
}
