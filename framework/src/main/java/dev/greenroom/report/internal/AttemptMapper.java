package dev.greenroom.report.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Status;
import dev.greenroom.report.internal.format.StoredAttempt;
import dev.greenroom.runtime.internal.RunningTest;
import dev.greenroom.runtime.internal.attempt.TestSteps;
import dev.greenroom.runtime.internal.failure.FailingLine;
import dev.greenroom.runtime.internal.failure.FailureDetails;
import dev.greenroom.support.internal.Secrets;
import java.io.File;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.opentest4j.TestAbortedException;
import org.springframework.util.StringUtils;

/** Converts a finished attempt to its stored form, with secrets masked. */
public final class AttemptMapper {

    private static final Pattern NOISE = Pattern.compile(
            "(?m)^\\s+at (org\\.junit\\.(platform|jupiter\\.engine)|org\\.apache\\.maven|java\\.base/).*\\R");
    private static final int LONGEST = 20_000;

    private AttemptMapper() {}

    public static Attempt of(
            int number, Class<?> testClass, @Nullable RunningTest test, @Nullable Throwable thrown, long started) {
        Status status = thrown == null
                ? Status.PASSED
                : thrown instanceof TestAbortedException ? Status.SKIPPED : Status.FAILED;
        Attempt.Failure failure = thrown == null ? null : describe(thrown, testClass, status);
        long millis = System.currentTimeMillis() - started;
        if (test == null) {
            return new StoredAttempt(
                    number, status, started, millis, null, failure, List.of(), List.of(), List.of(), Map.of(),
                    List.of(), null);
        }
        Map<String, Double> metrics = new TreeMap<>();
        test.attachments().metrics().forEach((name, value) -> metrics.put(text(name), value));
        Path root = ResultRecorder.folderOf(test.run());
        return new StoredAttempt(
                number,
                status,
                started,
                millis,
                test.workerIndex() < 0 ? null : ProcessHandle.current().pid() + "/" + test.workerIndex(),
                failure,
                steps(test.steps().all()),
                test.evidenceFilesOf(thrown).stream()
                        .map(file -> root.relativize(file.toAbsolutePath())
                                .toString()
                                .replace(File.separatorChar, '/'))
                        .toList(),
                notes(test.attachments().annotations()),
                metrics,
                notes(test.attachments().data()),
                test.hasContext() ? test.replayCommand() : null);
    }

    private static List<Attempt.Step> steps(List<TestSteps.Step> steps) {
        return steps.stream()
                .<Attempt.Step>map(step -> new StoredAttempt.StoredStep(
                        text(step.title()), step.duration().toMillis(), step.failed(), steps(step.children())))
                .toList();
    }

    private static List<Attempt.Note> notes(Collection<Map.Entry<String, String>> notes) {
        return notes.stream()
                .map(note -> new Attempt.Note(text(note.getKey()), text(note.getValue())))
                .toList();
    }

    private static Attempt.Failure describe(Throwable thrown, Class<?> testClass, Status status) {
        String message = text(requireNonNullElse(thrown.getMessage(), thrown.toString()));
        if (status == Status.SKIPPED) {
            return new StoredAttempt.StoredFailure(message, "", "", "");
        }
        StringWriter trace = new StringWriter();
        thrown.printStackTrace(new PrintWriter(trace));
        String diagnosis = Stream.of(thrown.getSuppressed())
                .filter(FailureDetails.class::isInstance)
                .flatMap(details -> String.valueOf(details.getMessage()).lines().skip(1))
                .filter(line -> !line.matches("\\s+(Evidence|Replay):.*"))
                .collect(joining("\n"))
                .stripIndent();
        return new StoredAttempt.StoredFailure(
                message,
                diagnosis,
                text(FailingLine.of(thrown, testClass)),
                text(NOISE.matcher(trace.toString()).replaceAll("")));
    }

    private static String text(String text) {
        return StringUtils.truncate(Secrets.mask(text), LONGEST);
    }
}
