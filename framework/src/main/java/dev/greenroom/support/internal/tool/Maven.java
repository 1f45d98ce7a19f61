package dev.greenroom.support.internal.tool;

import static java.util.stream.Collectors.joining;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Maven 3, Maven 4 and the Maven daemon. It also stands in where no build tool is known. */
final class Maven implements BuildTool {

    /** The options of Maven's own command line that choose what is built. Others may hold secrets. */
    private static final Pattern BUILD_OPTION = Pattern.compile(
            "(?<!\\S)((-P ?|--activate-profiles[ =])[\\w,.!?+-]+|(-pl |--projects[ =])[\\w,.:/\\\\!-]+|-am|--also-make)(?!\\S)");

    private final Jvm jvm;

    Maven(Jvm jvm) {
        this.jvm = jvm;
    }

    @Override
    public Path outputFolder() {
        return Path.of("target", "greenroom");
    }

    /** The forks have Maven's process in common. In the daemon, a build is an execution of Surefire and then one of Failsafe. */
    @Override
    public RunId runId(int number) {
        String process = RunId.nameOf(jvm.build()) + " " + number;
        return SurefireFork.of(jvm)
                .filter(fork -> isDaemon())
                .map(fork -> fork.isFailsafe()
                        ? new RunId(process + " failsafe " + RunId.tokenIn(fork.folder()), process + " surefire ")
                        : RunId.of(process + " surefire " + RunId.tokenIn(fork.folder())))
                .orElseGet(() -> RunId.of(process));
    }

    /** The daemon's client adds this property to every build, and Surefire passes it on. */
    private boolean isDaemon() {
        return jvm.properties().containsKey("mvnd.terminalWidth")
                || jvm.buildArguments().stream().anyMatch(word -> word.startsWith("-Dmvnd.id="));
    }

    private String program() {
        return isDaemon() ? "mvnd" : jvm.wrapperOr("mvn");
    }

    @Override
    public String testCommand(Class<?> testClass, String method, List<String> options) {
        String className = testClass.getName().substring(testClass.getName().lastIndexOf('.') + 1);
        boolean failsafe = isRunByFailsafe(className.split("\\$", -1)[0]);
        List<String> words = new ArrayList<>(List.of(
                program(),
                "verify",
                (failsafe ? "-Dit.test=" : "-Dtest=")
                        + jvm.shell()
                                .filter(className + (method.isEmpty() ? "" : "#") + method.replaceAll("[,+#]", "*"))));
        words.addAll(options);
        if (otherModulesWouldFail()) {
            words.add("-D" + (failsafe ? "failsafe" : "surefire") + ".failIfNoSpecifiedTests=false");
        }
        BUILD_OPTION
                .matcher(commandLine())
                .results()
                .forEach(option -> words.addAll(List.of(option.group().split(" "))));
        return jvm.shell().command(words);
    }

    /** Outside a fork, as in an IDE, the plugins' naming conventions decide. */
    private boolean isRunByFailsafe(String className) {
        return SurefireFork.of(jvm)
                .filter(fork -> fork.isFailsafe() || fork.isSurefire())
                .map(SurefireFork::isFailsafe)
                .orElseGet(() -> className.matches("IT[A-Z].*|.*IT|.*ITCase")
                        || jvm.property("it.test").contains(className));
    }

    /** By default, a module fails the build if it lacks the test that was asked for. */
    private boolean otherModulesWouldFail() {
        List<Path> enclosing = Stream.iterate(jvm.folder().getParent(), Objects::nonNull, Path::getParent)
                .map(folder -> folder.resolve("pom.xml"))
                .filter(pom -> Jvm.mentions(pom, "<module") || Jvm.mentions(pom, "<subproject"))
                .toList();
        return !enclosing.isEmpty() && enclosing.stream().noneMatch(pom -> Jvm.mentions(pom, "failIfNoSpecifiedTests"));
    }

    /** Maven 4 no longer exports its arguments, and a daemon's own are not those of the build. */
    private String commandLine() {
        int launcher = jvm.buildArguments().indexOf("org.codehaus.plexus.classworlds.launcher.Launcher");
        boolean maven4 = jvm.buildArguments().stream().anyMatch(word -> word.startsWith("-Dmaven.mainClass="));
        return !maven4 || launcher < 0 || isDaemon()
                ? jvm.environment().getOrDefault("MAVEN_CMD_LINE_ARGS", "").replace("\"", "")
                : jvm.buildArguments().stream()
                        .skip(launcher + 1L)
                        .filter(word -> !word.contains(" "))
                        .collect(joining(" "));
    }

    @Override
    public String toolCommand(String arguments) {
        return jvm.shell()
                .command(List.of(
                        program(),
                        "exec:java",
                        "-Dexec.classpathScope=test",
                        "-Dexec.mainClass=dev.greenroom.cli.Main",
                        "-Dexec.args=" + arguments));
    }

    @Override
    public String dependency(String group, String artifact, String version) {
        return """
                <dependency>
                  <groupId>%s</groupId>
                  <artifactId>%s</artifactId>
                  <version>%s</version>
                  <scope>test</scope>
                </dependency>""".formatted(group, artifact, version);
    }
}
