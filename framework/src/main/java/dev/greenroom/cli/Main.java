package dev.greenroom.cli;

import dev.greenroom.browser.internal.launch.PlaywrightCommand;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.cli.internal.watch.WatchProcess;
import dev.greenroom.report.internal.ReportMerger;
import dev.greenroom.report.internal.ReportOpener;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;

/**
 * Greenroom's command-line tools. Run them on your project's test classpath, with Maven's {@code exec:java} or a
 * {@code JavaExec} task of Gradle's.
 *
 * <pre>
 * merge-reports folder...           merges the output folders of several runs into greenroom.output-folder
 * sweep [--dry-run]                 deletes the data that crashed runs left in the selected environment
 * restore [number...]               lists the rows that cleanup removed without proof, or puts some back
 * triggers sql                      prints the SQL that installs the triggers for undoing writes, for a DBA
 * triggers remove                   removes those triggers from the selected environment's database
 * report                            opens the last run's report
 * watch [tests]                     reruns the tests whenever a file is saved
 * install, codegen, show-trace ...  runs the Playwright command of the same name
 * </pre>
 */
public final class Main {

    private Main() {}

    /** Runs a command. A failure is thrown as an exception, because {@code System.exit} would also stop Maven. */
    public static void main(String[] arguments) {
        Thread.currentThread().setUncaughtExceptionHandler((thread, failure) -> print(failure));
        String command = arguments.length == 0 ? "" : arguments[0];
        List<String> rest = Stream.of(arguments).skip(1).toList();
        LoggingSystem.get(Main.class.getClassLoader()).setLogLevel(LoggingSystem.ROOT_LOGGER_NAME, LogLevel.WARN);
        if (command.equals("merge-reports") && !rest.isEmpty()) {
            ReportMerger.run(
                    rest.stream().map(Path::of).toList(),
                    Run.current().settings().outputFolder());
        } else if (command.equals("sweep") && (rest.isEmpty() || rest.equals(List.of("--dry-run")))) {
            SweepCommand.run(Run.current(), !rest.isEmpty());
        } else if (command.equals("restore")) {
            RestoreCommand.run(Run.current(), rest);
        } else if (command.equals("triggers") && rest.equals(List.of("sql"))) {
            System.out.print(Triggers.sql());
        } else if (command.equals("triggers") && rest.equals(List.of("remove"))) {
            TriggersCommand.remove(Run.current());
        } else if (command.equals("report") && rest.isEmpty()) {
            System.out.println(ReportOpener.open(ReportOpener.reportOf(Run.current())));
        } else if (command.equals("watch")) {
            WatchProcess.run(rest);
        } else if (List.of("install", "codegen", "show-trace").contains(command)) {
            PlaywrightCommand.run(command, rest);
        } else {
            throw LabelledMessage.of("\"" + String.join(" ", arguments) + "\" is not a command")
                    .line(
                            "Usage",
                            "merge-reports <folder>...\nsweep [--dry-run]\nrestore [number]...\ntriggers sql|remove\ninstall [browser]\ncodegen [url]\nshow-trace <file>\nreport\nwatch [tests]")
                    .asIllegalArgument();
        }
    }

    /** Greenroom's own errors say what is wrong and what to do, so their stack trace would only bury that. */
    private static void print(Throwable failure) {
        boolean explained = (failure instanceof IllegalStateException || failure instanceof IllegalArgumentException)
                && Stream.of(failure.getStackTrace())
                        .limit(1)
                        .anyMatch(frame -> frame.getClassName().startsWith("dev.greenroom."));
        if (explained) {
            System.err.println(failure.getMessage());
        } else {
            failure.printStackTrace(System.err);
        }
    }
}
