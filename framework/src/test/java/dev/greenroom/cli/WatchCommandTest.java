package dev.greenroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

import dev.greenroom.cli.internal.watch.WatchProcess;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** The command with no plugin, as Gradle starts it. */
class WatchCommandTest {

    @TempDir
    Path temporary;

    @Test
    void findsTheSourcesOfItsClasspathAndEndsWhenItsStarterIsKilled() throws IOException {
        Path project = temporary.resolve("my project");
        Path test = Files.createDirectories(project.resolve("src/test/java")).resolve("EchoTest.java");
        Files.writeString(test, """
                import java.util.*;

                class EchoTest {
                    @org.junit.jupiter.api.Test
                    void echoes() {
                        System.out.println("First " + System.setProperty("word", "changed") + " in "
                                + TimeZone.getDefault().getID() + " " + Locale.getDefault().getLanguage());
                        TimeZone.setDefault(TimeZone.getTimeZone("Asia/Tokyo"));
                        Locale.setDefault(Locale.JAPAN);
                    }
                }""");
        try (Watching watch =
                Watching.withoutThePlugin(project, "-Dword=a \"b\" \\c", "-Duser.timezone=CET", "-Duser.language=de")) {
            assertThat(watch.nextRun()).contains("First a \"b\" \\c in CET de");
            assertThat(watch.edit("src/test/java/EchoTest.java", "First", "Second"))
                    .contains("Second a \"b\" \\c in CET de");

            // A source that only the build compiles holds the run back, even if the build then changes nothing.
            Path kotlin =
                    Files.createDirectories(project.resolve("src/test/kotlin")).resolve("Empty.kt");
            Files.writeString(kotlin, "// no classes");
            assertThat(watch.nextRun()).contains("newer than its classes");
            Path built = Files.createDirectories(project.resolve("build/classes/java/test"))
                    .resolve("EchoTest.class");
            Files.setLastModifiedTime(Files.writeString(built, ""), Files.getLastModifiedTime(kotlin));
            assertThat(watch.nextRun()).contains("Finished: 1 passed");

            ProcessHandle watcher =
                    watch.process().handle().children().findFirst().orElseThrow();
            Path options = Path.of(watcher.info().arguments().orElseThrow()[0].substring(1));
            assertThat(options).exists();
            watch.process().kill();
            await().atMost(Duration.ofSeconds(30))
                    .until(() -> watcher.info().command().isEmpty());
            assertThat(options.getParent()).doesNotExist();
        }
    }

    @Test
    @DisabledOnOs(OS.WINDOWS)
    void takesNoKeysFromAClosedInput() throws IOException {
        List<String> command = new ArrayList<>(List.of("sh", "-c", "exec \"$@\" <&-", "sh"));
        command.addAll(Watching.command());
        try (Fork watch = Fork.command(temporary, Map.of(), command)) {
            watch.awaitOutput("Waiting for changes").handle().destroy();
            assertThat(watch.fails()).containsOnlyOnce("Type a letter");
        }
    }

    @Test
    void anUnknownOptionIsRefused() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> WatchProcess.run(List.of("--hodl")))
                .withMessageContainingAll("\"--hodl\" is not an option", "watch [--hold]");
    }
}
