package dev.greenroom.report.internal;

import static java.util.stream.Collectors.joining;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Reporter;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.tool.Gradle;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Shows failures on Gradle's console. Gradle hides {@code System.out}, and shows only the type of a test's exception,
 * but passes on what a test JVM writes to its real standard output.
 */
final class GradleConsole implements Reporter {

    private static final int MOST_LINES = 30;

    private final PrintStream out =
            new PrintStream(new FileOutputStream(FileDescriptor.out), true, Charset.defaultCharset());
    private final Gradle gradle;
    private final Path outputFolder;

    GradleConsole(Gradle gradle, Path outputFolder) {
        this.gradle = gradle;
        this.outputFolder = outputFolder;
    }

    /** In one write, so that the texts of two forks do not mix. */
    void print(String text) {
        out.writeBytes((text.replaceAll("[\\p{Cc}&&[^\\n\\r\\t]]", " ") + System.lineSeparator())
                .getBytes(Charset.defaultCharset()));
    }

    @Override
    public void attemptFinished(TestResult test) {
        Attempt attempt = test.attempts().get(test.attempts().size() - 1);
        Attempt.Failure failure = attempt.failure();
        if (failure != null && attempt.status() == Status.FAILED) {
            LabelledMessage details = LabelledMessage.of("[" + test.project() + "] " + test.name() + " failed")
                    .line("Error", failure.message().lines().limit(MOST_LINES).collect(joining("\n")))
                    .line("At", failure.source())
                    .line("Details", failure.diagnosis())
                    .line("Evidence", evidenceOf(attempt))
                    .line("Replay", attempt.replay());
            if (String.valueOf(attempt.replay()).contains("-D") && gradle.withholdsOptions()) {
                details.line(
                        "Note",
                        "this build does not pass -D options to its tests; docs/gradle.md has the lines to add");
            }
            print(System.lineSeparator() + details);
        }
    }

    /** The page that has the whole failure, or else the folder. */
    private @Nullable Path evidenceOf(Attempt attempt) {
        List<Path> files = attempt.files().stream().map(outputFolder::resolve).toList();
        return files.stream()
                .filter(file -> file.endsWith("failure.md"))
                .findFirst()
                .orElse(files.isEmpty() ? null : files.get(0).getParent());
    }
}
