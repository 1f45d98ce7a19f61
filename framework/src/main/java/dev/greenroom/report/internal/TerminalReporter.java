package dev.greenroom.report.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Reporter;
import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.runtime.internal.DataSummary;
import dev.greenroom.runtime.internal.RecyclingSummary;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Names;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.StringUtils;

/** The progress lines and the closing summary. */
final class TerminalReporter implements Reporter {

    private static final int MOST = 10;
    private static final Pattern REASON = Pattern.compile("(?m)^ *Reason: +(.+)");
    private static final Pattern ACTION = Pattern.compile("(?m)^ *Action: +(.+)");
    private static final Pattern SERVER = Pattern.compile("(?m)^ *Server: +(.+)");

    /** Playwright wraps its message in a dump of the driver's own error. */
    private static final Pattern HEADLINE = Pattern.compile("\\A(?:Error \\{\\s+message=')?\\s*(.+)");

    private final Path report;
    private final DataSummary data;
    private final RecyclingSummary recycling;
    private final BooleanSupplier hasOtherJvms;
    private final Consumer<String> console;
    private int finished;

    /** {@code data} is this JVM's alone. Of other JVMs, the results keep only what they left behind. */
    TerminalReporter(
            Path report,
            DataSummary data,
            RecyclingSummary recycling,
            BooleanSupplier hasOtherJvms,
            Consumer<String> console) {
        this.recycling = recycling;
        this.console = console;
        this.data = data;
        this.hasOtherJvms = hasOtherJvms;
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
                .line("Left behind", run.leftBehind().isEmpty() ? nothingLeft() : headlines(run.leftBehind()))
                .line("Action", actions(run.leftBehind()))
                .line("Changed", changed())
                .line("Older data", headlines(data.ofEarlierRuns()))
                .line("Removed", removed())
                .line("Inferred", inferred())
                .line("Restored", count(data.restored().get(), "row"))
                .line("Not tracked", notTracked())
                .line("Recycled", recycling.describe(hasOtherJvms.getAsBoolean()))
                .line("Problems", String.join("\n", run.problems()))
                .line("Report", report.toUri());
        console.accept(System.lineSeparator() + summary);
    }

    private String changed() {
        List<String> tables = data.changed().entrySet().stream()
                .map(table -> printable(table.getKey() + ", by "
                        + table.getValue().stream().limit(3).collect(joining(", "))
                        + (table.getValue().size() > 3
                                ? " and " + (table.getValue().size() - 3) + " more"
                                : "")))
                .toList();
        return firstOf(tables)
                + (hasChangesOfTests()
                        ? "\nTo take the tests' changes back, set greenroom.cleanup.application-writes=undo"
                        : "");
    }

    private boolean hasChangesOfTests() {
        return data.changed().values().stream().anyMatch(tests -> !tests.equals(Set.of(DataSummary.NO_TEST)));
    }

    private String inferred() {
        List<String> tables = data.inferred().entrySet().stream()
                .map(table -> count(table.getValue(), "row") + " of " + printable(table.getKey()))
                .toList();
        return tables.isEmpty()
                ? ""
                : String.join(", ", tables) + ", removed for referring to the tests' rows"
                        + "\nIf one was somebody else's, the command restore puts it back within 7 days";
    }

    private static String actions(List<String> leaks) {
        return leaks.stream()
                .flatMap(leak -> ACTION.matcher(leak).results().limit(1))
                .map(found -> printable(found.group(1)))
                .distinct()
                .limit(3)
                .collect(joining("\n"));
    }

    private String removed() {
        String counts = Stream.of(
                        count(data.rows().get(), "row"), count(data.resources().get(), "API resource"))
                .filter(StringUtils::hasText)
                .collect(joining(" and "));
        return counts.isEmpty() || !hasOtherJvms.getAsBoolean() ? counts : counts + " by this JVM";
    }

    private static String count(long number, String thing) {
        return number == 0 ? "" : number + " " + thing + (number == 1 ? "" : "s");
    }

    private boolean isAllChecked() {
        return data.isAudited() && !hasOtherJvms.getAsBoolean();
    }

    private String nothingLeft() {
        return "nothing" + (data.ofEarlierRuns().isEmpty() ? "" : " of this run")
                + (!data.changed().isEmpty()
                        ? (hasChangesOfTests() ? " that was seeded" : " of the tests'")
                        : isAllChecked() && data.notTracked().isEmpty() ? "" : " that cleanup tracks");
    }

    private String notTracked() {
        return firstOf(Stream.concat(
                        Stream.of((data.isRecorded()
                                                ? "writes from outside the application"
                                                : "other writes of the application")
                                        + ", which greenroom.cleanup.audit lists")
                                .filter(any -> !data.isAudited()),
                        data.notTracked().stream())
                .toList());
    }

    /** If there are many, those of one test and cause share a line, so that they do not crowd out the others. */
    static String headlines(List<String> leaks) {
        List<String> lines = leaks.stream()
                .map(leak -> printable(leak.lines().findFirst().orElse("").replaceFirst("^Left behind: ", "")))
                .toList();
        if (lines.size() <= MOST + 1) {
            return firstOf(lines);
        }
        Map<String, StringJoiner> byCause = new LinkedHashMap<>();
        for (String line : lines) {
            int start = line.indexOf(", made by ");
            String cause = start < 0 ? "" : line.substring(start);
            // Without a reason, as for the resources of one test, nothing shows that they belong together.
            byCause.computeIfAbsent(cause.contains(": ") ? cause : line, any -> new StringJoiner(", ", "", cause))
                    .add(line.substring(0, line.length() - cause.length()));
        }
        return firstOf(byCause.values().stream().map(StringJoiner::toString).toList());
    }

    private static String firstOf(List<String> lines) {
        return lines.size() <= MOST + 1
                ? String.join("\n", lines)
                : String.join("\n", lines.subList(0, MOST)) + "\nand " + (lines.size() - MOST) + " more";
    }

    static String namesOf(RunResult run, Status status) {
        return firstOf(run.tests().stream()
                .filter(test -> test.status() == status)
                .map(test -> "[" + test.project() + "] " + printable(test.name()) + causeOf(test))
                .toList());
    }

    /** Greenroom's findings, which are easily lost among the lines of a call log, or else the start of the failure's own message. */
    private static String causeOf(TestResult test) {
        String found = Stream.of(REASON, SERVER)
                .flatMap(label -> firstMatch(label, test).stream())
                .collect(joining("; "));
        String cause = found.isEmpty()
                ? StringUtils.truncate(firstMatch(HEADLINE, test).orElse(""), 120)
                : found;
        return cause.isEmpty() ? "" : ": " + printable(cause);
    }

    private static Optional<String> firstMatch(Pattern pattern, TestResult test) {
        return test.attempts().stream()
                .flatMap(attempt -> Stream.ofNullable(attempt.failure()))
                .flatMap(failure -> pattern.matcher(failure.message() + "\n" + failure.diagnosis())
                        .results())
                .findFirst()
                .map(match -> match.group(1));
    }

    /** A name may hold anything, a terminal's control codes too. */
    private static String printable(String text) {
        return text.replaceAll("\\p{Cc}", " ");
    }
}
