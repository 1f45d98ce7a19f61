package dev.greenroom.junit.internal.platform;

import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.report.internal.ResultRecorder;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.platform.launcher.LauncherDiscoveryListener;
import org.junit.platform.launcher.LauncherDiscoveryRequest;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.LauncherSessionListener;
import org.springframework.util.StringUtils;

/**
 * Configures JUnit and ends the run. It uses system properties because a {@code junit-platform.properties} in this jar
 * would shadow the user's own.
 */
public final class LauncherHooks implements LauncherSessionListener, LauncherDiscoveryListener {

    private static final String DETECTION = "junit.jupiter.extensions.autodetection.";
    private static final String PARALLEL = "junit.jupiter.execution.parallel.";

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
        if (settings.isDebugging()) {
            configure(run, "junit.jupiter.execution.timeout.mode", "disabled");
            runInParallel(run, 1);
        } else if (StringUtils.hasText(settings.workers())) {
            runInParallel(
                    run,
                    WorkerCount.parse(settings.workers(), Runtime.getRuntime().availableProcessors()));
        }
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

    /** A plain {@code @SpringBootTest} needs the extension too. No other jar's extension is switched on. */
    @Override
    public void launcherDiscoveryStarted(LauncherDiscoveryRequest request) {
        if (!request.getConfigurationParameters()
                        .getBoolean(DETECTION + "enabled")
                        .orElse(false)
                && !SurefireScan.isUnderWay()) {
            configure(Run.current(), DETECTION + "enabled", "true");
            configure(Run.current(), DETECTION + "include", GreenroomExtension.class.getName());
        }
    }

    private static void runInParallel(Run run, int workers) {
        run.resources().workers().limitTo(workers);
        configure(run, PARALLEL + "enabled", String.valueOf(workers > 1));
        configure(run, PARALLEL + "mode.default", "concurrent");
        configure(run, PARALLEL + "config.strategy", "fixed");
        configure(run, PARALLEL + "config.fixed.parallelism", String.valueOf(workers));
        // The default executor may run more tests than its parallelism.
        configure(run, PARALLEL + "config.executor-service", "worker_thread_pool");
    }

    private static void configure(Run run, String name, String value) {
        String before = System.setProperty(name, value);
        run.beforeNextRun(() -> System.getProperties().compute(name, (same, ours) -> before));
    }
}
