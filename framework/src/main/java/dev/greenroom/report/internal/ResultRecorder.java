package dev.greenroom.report.internal;

import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.report.Reporter;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.TestResult;
import dev.greenroom.report.internal.format.StoredRun;
import dev.greenroom.runtime.internal.RecyclingSummary;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.DaemonThreads;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.tool.Gradle;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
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
    private final AttemptHistory history;
    private final ResultFolder output;
    private final Path part;
    private final List<Reporter> reporters;
    private final List<String> shards;
    private final ResultCollector own = new ResultCollector();
    private Duration pause = SOONEST;
    private @Nullable Future<?> pending;
    private boolean ended;

    private ResultRecorder(
            GreenroomProperties settings,
            AttemptHistory history,
            ResultFolder output,
            Path part,
            List<Reporter> reporters) {
        this.settings = settings;
        this.history = history;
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
        List<Reporter> reporters = new ArrayList<>();
        Consumer<String> console = text -> System.out.println(text);
        if (run.settings().buildTool() instanceof Gradle gradle && gradle.isWorker()) {
            GradleConsole gradles = new GradleConsole(gradle, folderOf(run));
            reporters.add(gradles);
            console = gradles::print;
        }
        reporters.add(new TerminalReporter(
                output.report(), run.resources().data(), RecyclingSummary.of(run), output::hasSeveralParts, console));
        ServiceLoader.load(Reporter.class).forEach(reporters::add);
        try {
            return new ResultRecorder(
                    run.settings().properties(), AttemptHistory.of(run), output, output.join(run.id()), reporters);
        } catch (IOException e) {
            throw unwritable(output, e);
        }
    }

    static Path folderOf(Run run) {
        return run.settings().outputFolder().toAbsolutePath().normalize();
    }

    /** Publishes the results, if there are any. Under fail-on-flaky, it throws for a flaky test that the runner took for passed. */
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
        history.add(attempt);
        TestResult test = own.add(attempt);
        tell(reporter -> reporter.attemptFinished(test));
        try {
            ResultFolder.append(
                    part, new StoredRun(ResultCollector.FORMAT, false, List.of(attempt), List.of(), List.of(), shards));
        } catch (IOException e) {
            throw unwritable(output, e);
        }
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
        StoredRun last = new StoredRun(ResultCollector.FORMAT, true, List.of(), leftBehind, problems, shards);
        try {
            ResultFolder.append(part, last);
            RunResult run = output.publish();
            tell(reporter -> reporter.runFinished(run));
        } catch (IOException e) {
            // The summary may be all that says what is left behind.
            own.add(last);
            tell(reporter -> reporter.runFinished(own.result()));
            throw unwritable(output, e);
        }
        List<String> flaky = own.result().tests().stream()
                .filter(history::isFlakyUnnoticed)
                .map(TestResult::name)
                .toList();
        if (settings.failOnFlaky() && !flaky.isEmpty()) {
            throw AttemptHistory.flaky(String.join("\n", flaky)).asIllegalState();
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
