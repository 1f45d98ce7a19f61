package dev.greenroom.report.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Reporter;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import java.nio.file.Path;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** The progress lines and the closing summary. */
final class TerminalReporter implements Reporter {

    private static final Pattern REASON = Pattern.compile("(?m)^ *Reason: +(.+)");

    private final Path report;
    private int finished;

    TerminalReporter(Path report) {
        this.report = report;
    }

    @Override
    public void attemptFinished(TestResult test) {
        Attempt last = test.attempts().get(test.attempts().size() - 1);
        System.out.printf(
                Locale.ROOT,
                "%4d %-7s [%s] %s (%.1f s%s)%n",
                ++finished,
                Names.inWords(test.status()),
                test.project(),
                printable(test.name()),
                (double) last.duration().toMillis() / 1000,
                last.number() > 1 ? ", attempt " + last.number() : "");
    }

    @Override
    public void runFinished(RunResult run) {
        LabelledMessage summary = LabelledMessage.of("Greenroom: "
                + Stream.of(Status.PASSED, Status.FAILED, Status.FLAKY, Status.SKIPPED)
                        .map(status -> run.count(status) + " " + Names.inWords(status))
                        .collect(joining(", "))
                + (run.complete() ? "" : " so far"));
        summary.line("Failed", namesOf(run, Status.FAILED))
                .line("Flaky", namesOf(run, Status.FLAKY))
                .line(
                        "Left behind",
                        run.leftBehind().isEmpty()
                                ? "nothing"
                                : run.leftBehind().stream()
                                        .map(leak -> leak.lines()
                                                .findFirst()
                                                .orElse("")
                                                .replaceFirst("^Left behind: ", ""))
                                        .limit(10)
                                        .collect(joining("\n")))
                .line("Problems", String.join("\n", run.problems()))
                .line("Report", report.toUri());
        System.out.println(System.lineSeparator() + summary);
    }

    static String namesOf(RunResult run, Status status) {
        return run.tests().stream()
                        .filter(test -> test.status() == status)
                        .limit(10)
                        .map(test -> "[" + test.project() + "] " + printable(test.name()) + reasonOf(test))
                        .collect(joining("\n"))
                + (run.count(status) > 10 ? "\nand " + (run.count(status) - 10) + " more" : "");
    }

    /** The first that Greenroom gave. In the test's own output it is easily lost among the lines of a call log. */
    private static String reasonOf(TestResult test) {
        return test.attempts().stream()
                .flatMap(attempt -> Stream.ofNullable(attempt.failure()))
                .flatMap(failure -> REASON.matcher(failure.message() + "\n" + failure.diagnosis())
                        .results())
                .findFirst()
                .map(reason -> ": " + printable(reason.group(1)))
                .orElse("");
    }

    /** A name may hold anything, a terminal's control codes too. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
