package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Project;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.tool.Gradle;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.lang.management.ManagementFactory;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * Starts the JVM that watches. Its classpath has the libraries and none of the project's folders, so no code in it can reach
 * an old class or a deleted resource.
 */
public final class WatchProcess {

    /** What that JVM is told. It ends when one of the {@code owners} does, even by {@code kill -9}. */
    record Order(WatchOptions options, Project project, List<Long> owners) {}

    static final String ORDER = "order.json";

    private static final List<String> DEFAULTS = List.of(
            "-ea",
            // The optimising compiler would compete with the browser for code that is thrown away after each run.
            "-XX:TieredStopAtLevel=1",
            "-XX:ReservedCodeCacheSize=240m",
            // Libraries cache old classes softly, which by default keeps them for as long as there is room.
            "-XX:SoftRefLRUPolicyMSPerMB=1");

    private static final Pattern JVMS_OWN = Pattern.compile(
            "(java|jdk|sun|os|user|file|line|path|native|std\\w+|maven|classworlds|library|exec|env|guice)\\..*");

    private WatchProcess() {}

    public static void run(List<String> arguments) {
        WatchOptions options = WatchOptions.parse(arguments);
        Project project = Project.find(options.description(), options.processorPath());
        if (project.sourceSets().isEmpty()) {
            throw LabelledMessage.of("There is nothing to watch, because the classpath has only jars")
                    .action("run the command on your project's test classpath, with its folders of classes")
                    .asIllegalState();
        }
        ProcessHandle self = ProcessHandle.current();
        List<Long> owners = Stream.concat(
                        Stream.of(self), self.parent().filter(maven -> options.description() != null).stream())
                .map(ProcessHandle::pid)
                .toList();
        try {
            Path folder = Files.createTempDirectory("greenroom-watch").toRealPath();
            try {
                JsonMapper.shared().writeValue(folder.resolve(ORDER), new Order(options, project, owners));
                await(start(project, folder));
            } finally {
                FileSystemUtils.deleteRecursively(folder);
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot start watch mode", e);
        }
    }

    /** The options go in a private file, since they may be too long for a command line and may hold secrets. */
    private static Process start(Project project, Path folder) throws IOException {
        List<String> options = new ArrayList<>(DEFAULTS);
        options.addAll(inheritedOptions());
        options.addAll(project.jvmOptions());
        options.add("-Dgreenroom.run-id="); // each run has a report of its own
        options.add("-D" + Gradle.BUILT_CLASSES + "=" + Project.searchPathOf(project.outputs()));
        options.addAll(List.of(
                "-cp", Project.searchPathOf(project.libraries()), WatchSession.class.getName(), folder.toString()));
        Path file = Files.write(
                folder.resolve("options"),
                options.stream().map(WatchProcess::quoted).toList(),
                Charset.forName(System.getProperty("native.encoding")));
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "@" + file);
        command.environment().remove("CLASSPATH");
        return command.inheritIO().start();
    }

    /** Under {@code exec:java}, this is Maven's JVM, in which the user's options are only system properties. */
    private static List<String> inheritedOptions() {
        if (WatchProcess.class.getClassLoader() == ClassLoader.getSystemClassLoader()) {
            return ManagementFactory.getRuntimeMXBean().getInputArguments().stream()
                    .filter(option -> !option.matches("-(agentlib:|Xrun)jdwp.*")) // this JVM has the debugger's port
                    .toList();
        }
        return System.getProperties().stringPropertyNames().stream()
                .filter(name -> !JVMS_OWN.matcher(name).matches())
                .map(name -> "-D" + name + "=" + System.getProperty(name))
                .toList();
    }

    private static String quoted(String option) {
        return '"'
                + option.replace("\\", "\\\\")
                        .replace("\"", "\\\"")
                        .replace("\n", "\\n")
                        .replace("\r", "\\r")
                + '"';
    }

    private static void await(Process watcher) {
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            // On Windows that would be a kill. There, Ctrl-C has reached it through the console.
            if (watcher.supportsNormalTermination()) {
                watcher.destroy();
            }
            watcher.onExit().join();
        }));
        int exit = watcher.onExit().join().exitValue();
        if (exit != 0) {
            throw new IllegalStateException("Watch mode ended with exit code " + exit + "; see above");
        }
    }
}
