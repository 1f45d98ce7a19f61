package dev.greenroom.support;

import static org.awaitility.Awaitility.await;

import dev.greenroom.report.RunResult;
import dev.greenroom.report.internal.format.StoredRun;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.springframework.util.FileSystemUtils;
import tools.jackson.databind.json.JsonMapper;

/** A copy of {@code src/it/gradle}, built by a real Gradle against the installed jar. */
public final class GradleProject {

    private final Path folder;
    private final Path daemons;
    private final Map<String, String> environment = new HashMap<>(Map.of("JAVA_HOME", System.getProperty("java.home")));

    private GradleProject(Path folder, Path daemons) {
        this.folder = folder;
        this.daemons = daemons;
    }

    /** The daemon is registered in a folder of the test's, so that it is nobody else's. End it with {@link #stop}. */
    public static GradleProject copy(Path into, Path daemons) throws IOException {
        FileSystemUtils.copyRecursively(Path.of(System.getProperty("consumers"), "gradle"), into);
        return new GradleProject(into, daemons);
    }

    public static void stop(Path daemons) throws IOException {
        try (Stream<Path> files = Files.walk(daemons)) {
            files.map(file -> file.getFileName().toString())
                    .filter(name -> name.matches("daemon-\\d+\\.out\\.log"))
                    .flatMap(name -> ProcessHandle.of(Long.parseLong(name.replaceAll("\\D", ""))).stream())
                    .toList()
                    .forEach(daemon -> {
                        daemon.destroy();
                        await().atMost(Duration.ofMinutes(1))
                                .until(() -> daemon.info().command().isEmpty());
                    });
        }
    }

    public GradleProject with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    public Fork build(String... arguments) throws IOException {
        return paste("gradle " + String.join(" ", arguments));
    }

    /** Runs a command that starts with {@code gradle} in a shell. */
    public Fork paste(String command) throws IOException {
        // Where src/build/ensure-programs.sh installs it.
        environment.put("PATH", System.getenv("HOME") + "/.cache/greenroom-gradle/bin:" + System.getenv("PATH"));
        return Fork.command(
                folder,
                environment,
                List.of(
                        "sh",
                        "-c",
                        command + " \"$@\"",
                        "sh",
                        "--daemon",
                        "--console=plain",
                        "-Dorg.gradle.daemon.registry.base=" + daemons,
                        "-Dorg.gradle.daemon.idletimeout=300000",
                        "-Dorg.gradle.jvmargs=-XX:TieredStopAtLevel=1 -XX:MaxMetaspaceSize=512m",
                        "-Dmaven.repo.local=" + System.getProperty("localRepository")));
    }

    public RunResult results(String outputFolder) {
        return JsonMapper.shared()
                .readValue(folder.resolve("build").resolve(outputFolder).resolve("results.json"), StoredRun.class);
    }
}
