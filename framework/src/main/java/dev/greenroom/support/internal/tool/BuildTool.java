package dev.greenroom.support.internal.tool;

import java.nio.file.Path;
import java.util.List;

/** Maven or Gradle, as far as a JVM that runs tests or a command can tell. */
public sealed interface BuildTool permits Maven, Gradle {

    static BuildTool current() {
        return Jvm.current().buildTool();
    }

    /** The default for {@code greenroom.output-folder}. */
    Path outputFolder();

    /** The id that this JVM shares with the other forks of its build. The number counts the runs within a JVM. */
    RunId runId(int number);

    /** The command that runs one test method, or the whole class if that is empty, with some {@code -D} options. */
    String testCommand(Class<?> testClass, String method, List<String> options);

    /** The command that runs one of Greenroom's command-line tools. */
    String toolCommand(String arguments);

    /** What to add to the build file for a test dependency. */
    String dependency(String group, String artifact, String version);
}
