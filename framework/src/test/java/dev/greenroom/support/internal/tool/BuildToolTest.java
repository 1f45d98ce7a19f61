package dev.greenroom.support.internal.tool;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.util.FileSystemUtils;

/** Each tool and operating system, by what it would tell a JVM. */
class BuildToolTest {

    private static final String LAUNCHER = "org.codehaus.plexus.classworlds.launcher.Launcher";
    private static final List<String> SEED = List.of("-Dgreenroom.seed=7");

    static class Inner {}

    @TempDir
    Path root;

    private final Map<String, String> properties = new HashMap<>();
    private final Map<String, String> environment = new HashMap<>();
    private final List<String> arguments = new ArrayList<>();

    private BuildTool in(String folder) {
        return new Jvm(properties, environment, root.resolve(folder), ProcessHandle.current(), arguments).buildTool();
    }

    private void write(String file, String text) throws IOException {
        Files.createDirectories(root.resolve(file).getParent());
        Files.writeString(root.resolve(file), text);
    }

    /** Starts an execution of the plugin, with a new temporary folder. */
    private void forkOf(String plugin) throws IOException {
        Path folder = root.resolve("my shop/target/surefire");
        FileSystemUtils.deleteRecursively(folder);
        write(
                "my shop/target/surefire/surefire1tmp",
                "reportsDirectory=C\\:\\\\shop\\\\target\\\\" + plugin + "-reports");
        properties.put(
                "sun.java.command",
                folder.resolve("surefirebooter-1.jar") + " " + folder
                        + " 2030-01-01T00-00-00_000-jvmRun1 surefire1tmp surefire_0-2tmp");
    }

    private void workerOf(String task, String project) {
        properties.put("org.gradle.test.worker", "1");
        properties.put(
                "org.gradle.internal.worker.tmpdir",
                root.resolve(project).resolve("build/tmp/" + task + "/work").toString());
    }

    @Test
    void onWindowsACommandSuitsPowerShellAndCmd() throws IOException {
        properties.put("os.name", "Windows 11");
        write("mvnw", "");

        assertThat(in("").testCommand(Inner.class, "adds 10% off", SEED))
                .isEqualTo(".\\mvnw verify \"-Dtest=BuildToolTest*Inner#adds 10* off\" \"-Dgreenroom.seed=7\"");
        assertThat(in("").toolCommand("install chromium"))
                .isEqualTo(
                        ".\\mvnw exec:java \"-Dexec.classpathScope=test\" \"-Dexec.mainClass=dev.greenroom.cli.Main\" \"-Dexec.args=install chromium\"");
        workerOf("test", "");
        assertThat(in("").testCommand(Inner.class, "adds", SEED))
                .isEqualTo(
                        "gradle test --tests \"dev.greenroom.support.internal.tool.BuildToolTest*Inner.adds\" \"-Dgreenroom.seed=7\"");
    }

    @Test
    void aNameStaysTextAndAsWholeAsTheTerminalAllows() {
        assertThat(in("").testCommand(getClass(), "it's paid, größer", List.of()))
                .isEqualTo("mvn verify -Dtest='BuildToolTest#it'\\''s paid* größer'");
        properties.put("native.encoding", "ANSI_X3.4-1968");
        assertThat(in("").testCommand(getClass(), "größer", List.of()))
                .isEqualTo("mvn verify -Dtest='BuildToolTest#gr*er'");
    }

    @Test
    void profilesAndModulesComeFromMaven4sArgumentsOrMaven3sVariable() throws IOException {
        forkOf("failsafe");
        environment.put("MAVEN_CMD_LINE_ARGS", "verify -P demo -Dpassword=secret");
        assertThat(in("").testCommand(getClass(), "adds", SEED))
                .isEqualTo("mvn verify -Dit.test=BuildToolTest#adds -Dgreenroom.seed=7 -P demo");

        environment.clear();
        write("mvnw", "");
        arguments.addAll(List.of(
                "-Dmaven.mainClass=org.apache.maven.cling.MavenCling",
                LAUNCHER,
                "verify",
                "-Pdemo,!slow",
                "-pl",
                "shop",
                "-Dpassword=a -Psecret"));
        assertThat(in("").testCommand(getClass(), "adds", List.of()))
                .isEqualTo("mvn verify -Dit.test=BuildToolTest#adds '-Pdemo,!slow' -pl shop");
    }

    @Test
    void otherModulesMayLackTheTest() throws IOException {
        write("pom.xml", "<modules><module>shop</module></modules>");

        assertThat(in("shop").testCommand(getClass(), "adds", List.of()))
                .endsWith(" -Dsurefire.failIfNoSpecifiedTests=false");
        assertThat(in("").testCommand(getClass(), "adds", List.of())).doesNotContain("failIfNo");
    }

    @Test
    void aBuildOfTheMavenDaemonIsSurefireAndThenFailsafe() throws IOException {
        properties.put("mvnd.terminalWidth", "80");
        forkOf("surefire");
        String unitTests = in("").runId(1).text();
        assertThat(in("").runId(1).includes(unitTests)).as("another fork").isTrue();
        forkOf("failsafe");
        RunId integrationTests = in("").runId(1);
        assertThat(integrationTests.includes(unitTests)).isTrue();

        for (String nextBuild : List.of("failsafe", "surefire")) {
            forkOf(nextBuild);
            assertThat(in("").runId(1).includes(integrationTests.text())).isFalse();
        }
        assertThat(in("").runId(1).includes(unitTests)).isFalse();
        assertThat(in("").testCommand(getClass(), "adds", List.of())).startsWith("mvnd verify ");
    }

    @Test
    void gradleIsToldTheTaskAndTheSubproject() throws IOException {
        write("settings.gradle.kts", "");
        write("gradlew", "");
        workerOf("browserTest", "apps/shop");
        arguments.addAll(List.of("-cp", "/home/ann/.gradle/wrapper/dists/gradle-9-bin/lib/gradle-daemon-main.jar"));

        assertThat(in("apps/shop").testCommand(getClass(), "adds", SEED))
                .isEqualTo(
                        "./gradlew -p apps/shop browserTest --tests dev.greenroom.support.internal.tool.BuildToolTest.adds -Dgreenroom.seed=7");
        assertThat(in("apps/shop").outputFolder()).isEqualTo(Path.of("build/greenroom-browserTest"));
        assertThat(((Gradle) in("apps/shop")).withholdsOptions()).isTrue();
        write("apps/shop/build.gradle", "test { systemProperties(System.properties) }");
        assertThat(((Gradle) in("apps/shop")).withholdsOptions()).isFalse();
    }

    @Test
    void outsideAForkTheClassPathDecidesAndThenTheBuildFiles() throws IOException {
        write("build.gradle", "");
        assertThat(in("").dependency("a", "b", "1")).isEqualTo("testImplementation(\"a:b:1\")");
        write("pom.xml", "");
        assertThat(in("").outputFolder()).isEqualTo(Path.of("target/greenroom"));
        properties.put("java.class.path", root.resolve("out/classes/java/test").toString());
        assertThat(in("").outputFolder()).isEqualTo(Path.of("out/greenroom"));
        assertThat(in("").toolCommand("sweep --dry-run")).isEqualTo("gradle greenroom --args=\"sweep --dry-run\"");
    }
}
