package dev.greenroom.support.internal.tool;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Gradle. Each execution of a test task is a run, with an output folder for each task, like Gradle's own reports. */
public final class Gradle implements BuildTool {

    /** The system property in which watch mode, which runs copies of the classes, names the build's own folders. */
    public static final String BUILT_CLASSES = "dev.greenroom.built-classes";

    private static final String[] SCRIPTS = {"build.gradle", "build.gradle.kts"};
    private static final Pattern TASK_FOLDER = Pattern.compile("(.+)[/\\\\]tmp[/\\\\]([^/\\\\]+)[/\\\\]work");
    private static final Pattern CLASSES =
            Pattern.compile("(.+)[/\\\\]classes[/\\\\](?:java|kotlin|groovy)[/\\\\][^/\\\\]+");

    private final Jvm jvm;
    private final Path buildFolder;
    private final String task;

    Gradle(Jvm jvm) {
        this.jvm = jvm;
        Matcher own = TASK_FOLDER.matcher(jvm.property("org.gradle.internal.worker.tmpdir"));
        boolean known = own.matches();
        this.task = known ? own.group(2) : "test";
        this.buildFolder = jvm.folder()
                .resolve(known ? own.group(1) : buildFolderOnClassPath(jvm).orElse("build"));
    }

    static boolean builds(Jvm jvm) {
        return jvm.isGradleWorker()
                || buildFolderOnClassPath(jvm).isPresent()
                || jvm.nearestWith("pom.xml", SCRIPTS[0], SCRIPTS[1])
                        .filter(project -> !Files.exists(project.resolve("pom.xml")))
                        .isPresent();
    }

    private static Optional<String> buildFolderOnClassPath(Jvm jvm) {
        return Stream.of(BUILT_CLASSES, "java.class.path")
                .flatMap(name -> Stream.of(jvm.property(name).split(File.pathSeparator)))
                .map(CLASSES::matcher)
                .filter(Matcher::matches)
                .map(classes -> classes.group(1))
                .findFirst();
    }

    /** Whether Gradle started this JVM to run tests. Such a JVM's output is hidden, and a retry gets a new one. */
    public boolean isWorker() {
        return jvm.isGradleWorker();
    }

    /** The project's build folder: relative to the working folder, if it is inside that. */
    public Path buildFolder() {
        return buildFolder.startsWith(jvm.folder()) ? jvm.folder().relativize(buildFolder) : buildFolder;
    }

    @Override
    public Path outputFolder() {
        return buildFolder().resolve(task.equals("test") ? "greenroom" : "greenroom-" + task);
    }

    @Override
    public RunId runId(int number) {
        String execution =
                isWorker() ? RunId.tokenIn(buildFolder.resolve(Path.of("test-results", task, "binary"))) : "";
        return RunId.of(RunId.nameOf(jvm.build()) + " " + number + " " + execution);
    }

    @Override
    public String testCommand(Class<?> testClass, String method, List<String> options) {
        List<String> words = new ArrayList<>(List.of(
                task, "--tests", jvm.shell().filter(testClass.getName() + (method.isEmpty() ? "" : "." + method))));
        words.addAll(options);
        return command(words);
    }

    @Override
    public String toolCommand(String arguments) {
        return command(List.of("greenroom", "--args=" + arguments));
    }

    /** For the root of the build. It names a subproject by its folder, since the settings may give it any path. */
    private String command(List<String> arguments) {
        String subproject = root().relativize(project()).toString().replace(File.separatorChar, '/');
        List<String> words = new ArrayList<>(List.of(jvm.wrapperOr("gradle")));
        if (!subproject.isEmpty()) {
            words.addAll(List.of("-p", subproject));
        }
        words.addAll(arguments);
        return jvm.shell().command(words);
    }

    /** A test task may have another working folder than its project's. */
    private Path project() {
        return buildFolder.endsWith("build") ? Objects.requireNonNull(buildFolder.getParent()) : jvm.folder();
    }

    private Path root() {
        return jvm.nearestWith("settings.gradle", "settings.gradle.kts").orElseGet(this::project);
    }

    /** Whether the build appears to keep the {@code -D} options of its command line from the tests, as Gradle does by default. */
    public boolean withholdsOptions() {
        return Stream.of("buildSrc", "build-logic").map(root()::resolve).noneMatch(Files::exists)
                && Stream.of(project(), root())
                        .flatMap(folder -> Stream.of(SCRIPTS).map(folder::resolve))
                        .noneMatch(script -> Jvm.mentions(script, "systemPropert"));
    }

    @Override
    public String dependency(String group, String artifact, String version) {
        return "testImplementation(\"%s:%s:%s\")".formatted(group, artifact, version);
    }
}
