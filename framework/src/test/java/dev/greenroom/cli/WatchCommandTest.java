package dev.greenroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.greenroom.cli.internal.watch.WatchProcess;
import dev.greenroom.support.Fork;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The command with no plugin, as Gradle starts it. */
class WatchCommandTest {

    @TempDir
    Path temporary;

    @Test
    void findsTheSourcesOfItsClasspathAndEndsWhenItsStarterIsKilled() throws IOException {
        Path project = temporary.resolve("my project");
        Path test = Files.createDirectories(project.resolve("src/test/java")).resolve("EchoTest.java");
        String source = """
                class EchoTest {
                    @org.junit.jupiter.api.Test
                    void echoes() {
                        System.out.println("First " + System.setProperty("word", "changed"));
                    }
                }""";
        Files.writeString(test, source);
        Stream<String> libraries = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar") || entry.endsWith(File.separator + "classes"));
        List<String> command = List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-Dword=a \"b\" \\c",
                "-cp",
                String.join(
                        File.pathSeparator,
                        Stream.concat(Stream.of("build/classes/java/test"), libraries)
                                .toList()),
                Main.class.getName(),
                "watch");

        try (Fork watch = Fork.command(project, Map.of(), command)) {
            watch.awaitOutput("Waiting for changes");
            Files.writeString(test, source.replace("First", "Second"));
            assertThat(watch.awaitOutput("Second").output()).contains("First a \"b\" \\c", "Second a \"b\" \\c");

            ProcessHandle watcher = watch.handle().children().findFirst().orElseThrow();
            Path options = Path.of(watcher.info().arguments().orElseThrow()[0].substring(1));
            assertThat(options).exists();
            watch.kill();
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> watcher.info().command().isEmpty());
            assertThat(options.getParent()).doesNotExist();
        }
    }

    @Test
    void anUnknownOptionIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WatchProcess.run(List.of("--hodl")))
                .withMessageContainingAll("\"--hodl\" is not an option", "watch [--hold]");
    }
}
