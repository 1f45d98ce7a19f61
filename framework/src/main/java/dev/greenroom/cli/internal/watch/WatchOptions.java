package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Project;
import dev.greenroom.support.internal.LabelledMessage;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The arguments of the {@code watch} command.
 *
 * @param description the file in which the Maven plugin describes the project
 */
record WatchOptions(
        String tests,
        boolean holds,
        boolean compiles,
        List<Path> processorPath,
        @Nullable Path description) {

    static WatchOptions parse(List<String> arguments) {
        List<String> tests = new ArrayList<>();
        Map<String, String> options = new HashMap<>();
        for (String argument : arguments) {
            if (argument.matches("(?s)--hold|--no-compile|--(processor-path|project)=.*")) {
                options.put(argument.replaceFirst("(?s)=.*", ""), argument.substring(argument.indexOf('=') + 1));
            } else if (argument.startsWith("-")) {
                throw LabelledMessage.of("\"" + argument + "\" is not an option of the watch command")
                        .line("Usage", "watch [--hold] [--no-compile] [--processor-path=<jars>] [tests]")
                        .action(argument.startsWith("-D") ? "give -D options to the JVM, before the class name" : "")
                        .asIllegalArgument();
            } else {
                tests.add(argument);
            }
        }
        String description = options.get("--project");
        return new WatchOptions(
                String.join(",", tests),
                options.containsKey("--hold"),
                !options.containsKey("--no-compile"),
                Project.pathsIn(options.getOrDefault("--processor-path", "")),
                description == null ? null : Path.of(description));
    }
}
