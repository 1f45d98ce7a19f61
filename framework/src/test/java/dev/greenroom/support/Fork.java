package dev.greenroom.support;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.greenroom.report.RunResult;
import dev.greenroom.report.internal.format.StoredRun;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import org.junit.platform.launcher.LauncherSession;
import org.junit.platform.launcher.core.LauncherFactory;
import tools.jackson.databind.json.JsonMapper;

/** A second JVM that runs one sample class, for what needs a whole run, another environment or a kill. */
public final class Fork implements AutoCloseable {

    private static final Duration PATIENCE = Duration.ofMinutes(3);

    private final Process process;
    private final Path log;

    private Fork(Process process, Path log) {
        this.process = process;
        this.log = log;
    }

    /** Each setting is a {@code -D} option, or else {@code NAME=value} for the environment. */
    public static Fork start(Path folder, Class<?> testCase, String... settings) throws IOException {
        return start(folder, List.of(Fork.class.getName(), testCase.getName()), settings);
    }

    public static Fork start(Path folder, List<String> mainAndArguments, String... settings) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-XX:TieredStopAtLevel=1",
                "-XX:+UseSerialGC",
                "-XX:+UnlockDiagnosticVMOptions",
                "-XX:-BytecodeVerificationRemote",
                "-cp",
                classPath());
        for (String setting : settings) {
            if (setting.startsWith("-")) {
                command.command().add(setting);
            } else {
                command.environment().put(setting.split("=", 2)[0], setting.split("=", 2)[1]);
            }
        }
        command.command().addAll(mainAndArguments);
        return start(folder, command);
    }

    /** Without Mockito, whose agent Spring would spend a second on loading. */
    private static String classPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("mockito-"))
                .collect(joining(File.pathSeparator));
    }

    private static Fork start(Path folder, ProcessBuilder command) throws IOException {
        Path log = Files.createTempFile(folder, "fork", ".log");
        return new Fork(
                command.directory(folder.toFile())
                        .redirectErrorStream(true)
                        .redirectOutput(log.toFile())
                        .start(),
                log);
    }

    public static void main(String[] arguments) throws ClassNotFoundException {
        List<Throwable> failures = new ArrayList<>();
        try (LauncherSession ignored = LauncherFactory.openSession()) {
            failures.addAll(Cases.run(Class.forName(arguments[0])).failures());
        } catch (RuntimeException | AssertionError atTheEnd) {
            failures.add(atTheEnd);
        }
        failures.forEach(Throwable::printStackTrace);
        System.exit(failures.isEmpty() ? 0 : 1);
    }

    static boolean isThisJvm() {
        return System.getProperty("sun.java.command").startsWith(Fork.class.getName());
    }

    /** Runs any other command. */
    public static Fork command(Path folder, Map<String, String> environment, List<String> words) throws IOException {
        ProcessBuilder command = new ProcessBuilder(words);
        command.environment().putAll(environment);
        return start(folder, command);
    }

    /** What a run in this folder has published. */
    public static RunResult results(Path folder) {
        return JsonMapper.shared().readValue(folder.resolve("target/greenroom/results.json"), StoredRun.class);
    }

    public String output() {
        try {
            return new String(Files.readAllBytes(log), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    public Fork awaitOutput(String text) {
        await().atMost(PATIENCE)
                .pollInterval(Duration.ofMillis(10))
                .until(() -> !process.isAlive() || output().contains(text));
        assertThat(output()).contains(text);
        return this;
    }

    public String passes() {
        assertThat(exitCode()).as(this::output).isZero();
        return output();
    }

    public String fails() {
        assertThat(exitCode()).as(this::output).isNotZero();
        return output();
    }

    private int exitCode() {
        return process.onExit()
                .orTimeout(PATIENCE.toSeconds(), TimeUnit.SECONDS)
                .join()
                .exitValue();
    }

    /** Writes a line to its input. */
    public void type(String line) throws IOException {
        process.getOutputStream().write((line + "\n").getBytes(UTF_8));
        process.getOutputStream().flush();
    }

    public ProcessHandle handle() {
        return process.toHandle();
    }

    /** As {@code kill -9}. */
    public void kill() {
        process.destroyForcibly().onExit().join();
    }

    @Override
    public void close() {
        kill();
    }
}
