package dev.greenroom.report.internal;

import static java.util.Objects.requireNonNull;

import dev.greenroom.env.internal.Daemons;
import dev.greenroom.env.internal.EarlySettings;
import dev.greenroom.env.internal.Explanation;
import dev.greenroom.env.internal.Secrets;
import dev.greenroom.report.Reporter;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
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
public final class Recording {

    private static final Logger log = LoggerFactory.getLogger(Recording.class);
    private static final Duration SOONEST = Duration.ofSeconds(2);
    private static final ScheduledThreadPoolExecutor PUBLISHER = Daemons.scheduler("report");

    private static @Nullable Recording current;

    private final ResultFolder output = new ResultFolder(folder());
    private final Results own = new Results();
    private final List<Reporter> reporters = new ArrayList<>(List.of(new Terminal(output.report())));
    private final List<String> shards = Stream.of(EarlySettings.get().shard().replaceAll("\\s|(?<!\\d)0+", ""))
            .filter(StringUtils::hasText)
            .toList();
    private final Path part;
    private Duration pause = SOONEST;
    private @Nullable Future<?> pending;

    private Recording() throws IOException {
        ServiceLoader.load(Reporter.class).forEach(reporters::add);
        part = output.join(runId());
    }

    static Path folder() {
        return Path.of(EarlySettings.get().outputFolder()).toAbsolutePath().normalize();
    }

    /** The forks of Surefire and Failsafe have Maven's process in common. */
    private static String runId() {
        if (!EarlySettings.get().runId().isEmpty()) {
            return EarlySettings.get().runId();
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
        return build.pid() + " " + startOf(build);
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

    /** Must come before any evidence is written, since it clears the previous run's. */
    public static synchronized void start() {
        if (current == null) {
            try {
                current = new Recording();
            } catch (IOException e) {
                throw unwritable(e);
            }
        }
    }

    public static synchronized void add(TestResult attempt) {
        start();
        requireNonNull(current).record(attempt);
    }

    /** Publishes the results. It throws if a test was flaky and that is to fail the run. */
    public static synchronized void finish(List<String> leftBehind, List<Throwable> failures) {
        Recording ending = current;
        current = null;
        if (ending != null) {
            ending.end(
                    leftBehind,
                    failures.stream()
                            .map(failure -> Secrets.mask("The run's teardown failed: "
                                    + failure.toString().lines().findFirst().orElse("")))
                            .toList());
        }
    }

    private void record(TestResult attempt) {
        try {
            ResultFolder.append(
                    part, new StoredRun(Results.FORMAT, false, List.of(attempt), List.of(), List.of(), shards));
        } catch (IOException e) {
            throw unwritable(e);
        }
        TestResult test = own.add(attempt);
        tell(reporter -> reporter.attemptFinished(test));
        if (pending == null) {
            pending = PUBLISHER.schedule(this::publishSoFar, pause.toMillis(), TimeUnit.MILLISECONDS);
        }
    }

    /** So that a killed run has a report too. The pause keeps the cost to a fiftieth of one thread. */
    private void publishSoFar() {
        synchronized (Recording.class) {
            pending = null;
            if (current == this) {
                long start = System.nanoTime();
                try {
                    output.publish();
                } catch (IOException e) {
                    log.warn("Cannot write the report yet: {}", e.toString());
                }
                pause = SOONEST.plusNanos(50 * (System.nanoTime() - start));
            }
        }
    }

    private void end(List<String> leftBehind, List<String> problems) {
        try {
            ResultFolder.append(part, new StoredRun(Results.FORMAT, true, List.of(), leftBehind, problems, shards));
            RunResult run = output.publish();
            tell(reporter -> reporter.runFinished(run));
        } catch (IOException e) {
            throw unwritable(e);
        }
        if (EarlySettings.get().failOnFlaky() && own.result().count(Status.FLAKY) > 0) {
            throw Explanation.of("Tests passed only on a retry, and greenroom.fail-on-flaky is set")
                    .line("Flaky", Terminal.namesOf(own.result(), Status.FLAKY))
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

    private static IllegalStateException unwritable(IOException cause) {
        return Explanation.of("Cannot write the results in " + folder())
                .line("Cause", cause)
                .action("set greenroom.output-folder to a folder that you can write to")
                .asIllegalState(cause);
    }
}
