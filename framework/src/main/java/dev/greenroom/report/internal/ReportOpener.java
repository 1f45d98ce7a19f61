package dev.greenroom.report.internal;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;

/** Opens a report in the desktop's browser. */
public final class ReportOpener {

    private ReportOpener() {}

    public static Path reportOf(Run run) {
        return new ResultFolder(ResultRecorder.folderOf(run)).report();
    }

    /** Returns what to tell the user, with the URL for a machine that has no desktop. */
    public static String open(Path report) {
        if (!Files.isRegularFile(report)) {
            throw LabelledMessage.of("There is no report yet")
                    .line("File", report)
                    .action("run some tests first")
                    .asIllegalState();
        }
        String system = System.getProperty("os.name");
        String program = system.startsWith("Windows") ? "explorer" : system.startsWith("Mac") ? "open" : "xdg-open";
        try {
            new ProcessBuilder(program, report.toString())
                    .redirectErrorStream(true)
                    .redirectOutput(ProcessBuilder.Redirect.DISCARD)
                    .start();
            return "Opening " + report.toUri();
        } catch (IOException noDesktop) {
            return "Open " + report.toUri();
        }
    }
}
