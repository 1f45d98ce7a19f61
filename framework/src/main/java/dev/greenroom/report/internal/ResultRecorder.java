package dev.greenroom.report.internal;

import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.report.Reporter;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.DaemonThreads;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.ServiceLoader;
import java.util.concurrent.Future;
import java.util.concurrent.ScheduledThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;

/** This JVM's share of a run's results. Nothing is written, or cleared, until a test uses Greenroom. */
public final class ResultRecorder {

    private static final Logger log = LoggerFactory.getLogger(ResultRecorder.class);
    private static final Duration SOONEST = Duration.ofSeconds(2);
    private static final ScheduledThreadPoolExecutor PUBLISHER = DaemonThreads.scheduler("report");

    private final GreenroomProperties settings;
    private final ResultFolder output;
    private final Path part;
    private final List<Reporter> reporters;
    private final List<String> shards;
    private final ResultCollector own = new ResultCollector();
    private Duration pause = SOONEST;
    private @Nullable Future<?> pending;
    private boolean ended;

    private ResultRecorder(GreenroomProperties settings, ResultFolder output, Path part, List<Reporter> reporters) {
        this.settings = settings;
        this.output = output;
        this.part = part;
        this.reporters = reporters;
        this.shards = Stream.of(settings.shard().replaceAll("\\s|(?<!\\d)0+", ""))
                .filter(StringUtils::hasText)
                .toList();
    }

    /** The first call must come before any evidence is written, since it clears the previous run's. */
    public static ResultRecorder of(Run run) {
        return run.resources().state().shared(ResultRecorder.class, () -> start(run));
    }

    private static ResultRecorder start(Run run) {
        ResultFolder output = new ResultFolder(folderOf(run));
        List<Reporter> reporters = new ArrayList<>(
                List.of(new TerminalReporter(output.report(), run.resources().data(), output::hasSeveralParts)));
        ServiceLoader.load(Reporter.class).forEach(reporters::add);
        try {
            return new ResultRecorder(run.settings().properties(), output, output.join(idOf(run)), reporters);
        } catch (IOException e) {
            throw unwritable(output, e);
        }
    }

    static Path folderOf(Run run) {
        return Path.of(run.settings().properties().outputFolder())
                .toAbsolutePath()
                .normalize();
    }

    /** The forks of Surefire and Failsafe have Maven's process in common. */
    private static String idOf(Run run) {
        String configured = run.settings().properties().runId();
        if (!configured.isEmpty()) {
            return configured;
        }
        ProcessHandle self = ProcessHandle.current();
        ProcessHandle build = !System.getProperty("sun.java.command", "").contains("surefire")
                ? self
                : Stream.iterate(
                                self.parent(),
                                Optional::isPresent,
                                parent -> parent.orElseThrow().parent())
                        .map(Optional::orElseThrow)
                        .filter(parent -> parent.info().command().orElse("").matches(".*[/\\\\]javaw?(\\.exe)?"))
                        .findFirst()
                        .orElse(self);
        return build.pid() + " " + startOf(build) + " " + run.number();
    }

    /** On Linux in clock ticks: the instant that Java makes of them shifts from JVM to JVM when the clock is adjusted. */
    private static String startOf(ProcessHandle process) {
        try {
            String stat = Files.readString(Path.of("/proc/" + process.pid() + "/stat"));
            return stat.substring(stat.lastIndexOf(')')).split(" ", -1)[20] + " "
                    + Files.readString(Path.of("/proc/sys/kernel/random/boot_id"))
                            .strip();
        } catch (IOException notLinux) {
            return process.info().startInstant().toString();
        }
    }

    /** Publishes the results, if there are any. It throws if a test was flaky and that is to fail the run. */
    public static void finish(RunResources released) {
        released.state()
                .find(ResultRecorder.class)
                .ifPresent(recorder -> recorder.end(
                        released.data().leftBehind(),
                        released.failures().stream()
                                .map(failure -> Secrets.mask("The run's teardown failed: "
                                        + failure.toString().lines().findFirst().orElse("")))
                                .toList()));
    }

    public synchronized void add(TestResult attempt) {
        try {
            ResultFolder.append(
                    part, new StoredRun(ResultCollector.FORMAT, false, List.of(attempt), List.of(), List.of(), shards));
        } catch (IOException e) {
            throw unwritable(output, e);
        }
        TestResult test = own.add(attempt);
        tell(reporter -> reporter.attemptFinished(test));
        if (pending == null) {
            pending = PUBLISHER.schedule(this::publishSoFar, pause.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** So that a killed run has a report too. The pause keeps the cost to a fiftieth of one thread. */
    private synchronized void publishSoFar() {
        pending = null;
        if (!ended) {
            long start = System.nanoTime();
            try {
                output.publish();
            } catch (IOException e) {
                log.warn("Cannot write the report yet: {}", e.toString());
            }
            pause = SOONEST.plusNanos(50 * (System.nanoTime() - start));
        }
    }

    private synchronized void end(List<String> leftBehind, List<String> problems) {
        ended = true;
        try {
            ResultFolder.append(
                    part, new StoredRun(ResultCollector.FORMAT, true, List.of(), leftBehind, problems, shards));
            RunResult run = output.publish();
            tell(reporter -> reporter.runFinished(run));
        } catch (IOException e) {
            throw unwritable(output, e);
        }
        if (settings.failOnFlaky() && own.result().count(Status.FLAKY) > 0) {
            throw LabelledMessage.of("Tests passed only on a retry, and greenroom.fail-on-flaky is set")
                    .line("Flaky", TerminalReporter.namesOf(own.result(), Status.FLAKY))
                    .asIllegalState();
        }
    }

    private void tell(Consumer<Reporter> event) {
        for (Reporter reporter : reporters) {
            try {
                event.accept(reporter);
            } catch (RuntimeException e) {
                log.warn("Reporter {} failed: {}", reporter.getClass().getName(), Secrets.mask(e.toString()));
            }
        }
    }

    private static IllegalStateException unwritable(ResultFolder output, IOException cause) {
        return LabelledMessage.of("Cannot write the results in " + output.root())
                .line("Cause", cause)
                .action("set greenroom.output-folder to a folder that you can write to")
                .asIllegalState(cause);
    }
}
