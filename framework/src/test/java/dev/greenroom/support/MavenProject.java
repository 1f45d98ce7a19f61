package dev.greenroom.support;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.report.RunResult;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.apache.maven.shared.invoker.DefaultInvocationRequest;
import org.apache.maven.shared.invoker.DefaultInvoker;
import org.apache.maven.shared.invoker.InvocationRequest;
import org.apache.maven.shared.invoker.MavenInvocationException;
import org.springframework.util.FileSystemUtils;

/** A copy of one of the stand-alone projects in {@code src/it}, built by a real Maven against the installed jar. */
public final class MavenProject {

    public record Build(int exitCode, String output) {

        public String passes() {
            assertThat(exitCode).as("%s", output).isZero();
            return output;
        }

        public String fails() {
            assertThat(exitCode).as("%s", output).isNotZero();
            return output;
        }
    }

    private final Path folder;
    private final Map<String, String> environment = new HashMap<>(
            Map.of("MAVEN_OPTS", "-XX:TieredStopAtLevel=1", "JAVA_HOME", System.getProperty("java.home")));

    private MavenProject(Path folder) {
        this.folder = folder;
    }

    public static MavenProject copy(String name, Path into) throws IOException {
        FileSystemUtils.copyRecursively(Path.of(System.getProperty("consumers"), name), into);
        return new MavenProject(into);
    }

    /** Sets the version of Boot's parent or BOM. */
    public MavenProject onBoot(String version) throws IOException {
        Path pom = folder.resolve("pom.xml");
        Files.writeString(
                pom,
                Files.readString(pom)
                        .replaceFirst(
                                "(spring-boot-(?:starter-parent|dependencies)</artifactId>\\s*<version>)[^<]+",
                                "$1" + version));
        return this;
    }

    public MavenProject with(String variable, Object value) {
        environment.put(variable, value.toString());
        return this;
    }

    public Build build(String... arguments) {
        StringBuffer output = new StringBuffer();
        InvocationRequest request = new DefaultInvocationRequest()
                .setMavenHome(new File(System.getProperty("maven.home")))
                .setLocalRepositoryDirectory(new File(System.getProperty("localRepository")))
                .setBaseDirectory(folder.toFile())
                .setBatchMode(true)
                .setNoTransferProgress(true)
                .setShowVersion(true)
                .setOutputHandler(line -> output.append(line).append('\n'))
                .setErrorHandler(line -> output.append(line).append('\n'))
                .addArg("-DargLine=-XX:TieredStopAtLevel=1")
                .addArgs(List.of(arguments));
        request.setTimeoutInSeconds(600);
        environment.forEach(request::addShellEnvironment);
        try {
            return new Build(new DefaultInvoker().execute(request).getExitCode(), output.toString());
        } catch (MavenInvocationException e) {
            throw new IllegalStateException(e);
        }
    }

    public RunResult results() {
        return Fork.results(folder);
    }
}
