package dev.greenroom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.greenroom.support.Fork;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** A session of watch mode, in which each step returns what was printed in answer to it. */
final class Watching implements AutoCloseable {

    private final Path project;
    private final Fork process;
    private int read;

    Watching(Path project, Fork process) {
        this.project = project;
        this.process = process;
    }

    /** As Gradle starts it. */
    static Watching withoutThePlugin(Path project, String... options) throws IOException {
        return new Watching(project, Fork.command(project, Map.of(), command(options)));
    }

    static List<String> command(String... options) {
        Stream<String> libraries = Stream.of(
                        System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> entry.endsWith(".jar") || entry.endsWith(File.separator + "classes"));
        List<String> command = new ArrayList<>(List.of(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-cp",
                String.join(
                        File.pathSeparator,
                        Stream.concat(Stream.of("build/classes/java/test"), libraries)
                                .toList())));
        command.addAll(List.of(options));
        command.addAll(List.of(Main.class.getName(), "watch"));
        return command;
    }

    Fork process() {
        return process;
    }

    String edit(String name, String old, String replacement) throws IOException {
        Path file = project.resolve(name);
        assertThat(file).content().contains(old);
        Files.writeString(file, Files.readString(file).replace(old, replacement));
        return nextRun();
    }

    String type(String line) throws IOException {
        process.type(line);
        return nextRun();
    }

    String nextRun() {
        return upTo("Waiting for changes");
    }

    /** What was printed since the last step, up to this text. */
    String upTo(String text) {
        await().atMost(Duration.ofMinutes(3))
                .pollInterval(Duration.ofMillis(20))
                .until(() -> !process.handle().isAlive() || process.output().indexOf(text, read) >= 0);
        String output = process.output().substring(read);
        assertThat(output).contains(text);
        read += output.indexOf(text) + text.length();
        return output.substring(0, output.indexOf(text));
    }

    @Override
    public void close() {
        process.close();
    }
}
