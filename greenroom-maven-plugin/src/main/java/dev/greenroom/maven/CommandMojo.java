package dev.greenroom.maven;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.plugin.AbstractMojo;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugin.MojoFailureException;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.project.MavenProject;

/** Runs a command in a JVM of its own, in the module's folder and on its test classpath. */
@SuppressWarnings("NullAway.Init") // Maven sets the parameters
abstract class CommandMojo extends AbstractMojo {

    @Parameter(defaultValue = "${project}", readonly = true, required = true)
    MavenProject project;

    @Parameter(defaultValue = "${session}", readonly = true, required = true)
    MavenSession session;

    abstract List<String> arguments() throws IOException, MojoExecutionException;

    @Override
    public final void execute() throws MojoExecutionException, MojoFailureException {
        if (!project.getArtifactMap().containsKey("dev.greenroom:greenroom")) {
            String absent = project.getArtifactId() + " does not depend on dev.greenroom:greenroom";
            if (session.getProjects().size() == 1) {
                throw new MojoFailureException(
                        absent + "; add that dependency, or choose the module of the tests with -pl");
            }
            getLog().info("Skipped, because " + absent);
            return;
        }
        try {
            if (run(arguments()) != 0) {
                throw new MojoFailureException("The command failed; see above");
            }
        } catch (IOException e) {
            throw new MojoExecutionException("Cannot start the command: " + e.getMessage(), e);
        }
    }

    private int run(List<String> arguments) throws IOException {
        ProcessBuilder command = new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(), "-XX:TieredStopAtLevel=1");
        command.command().addAll(userOptions());
        command.command().add("dev.greenroom.cli.Main");
        command.command().addAll(arguments);
        command.environment().putAll(variables());
        // Too long for a command line on Windows.
        command.environment().put("CLASSPATH", String.join(File.pathSeparator, classPath()));
        Process process = command.directory(project.getBasedir()).inheritIO().start();
        // So that the prompt does not come back while the command is still cleaning up.
        Runtime.getRuntime().addShutdownHook(new Thread(() -> {
            if (process.supportsNormalTermination()) {
                process.destroy();
            }
            process.onExit().join();
        }));
        return process.onExit().join().exitValue();
    }

    Map<String, String> variables() {
        return Map.of();
    }

    final List<String> userOptions() {
        Properties given = session.getUserProperties();
        return given.stringPropertyNames().stream()
                .map(name -> "-D" + name + "=" + given.getProperty(name))
                .toList();
    }

    /** Another module of this build is there as its folder of classes, since its jar may be old. */
    private List<String> classPath() {
        return Stream.concat(
                        Stream.of(
                                project.getBuild().getTestOutputDirectory(),
                                project.getBuild().getOutputDirectory()),
                        project.getArtifacts().stream()
                                .filter(artifact ->
                                        artifact.getArtifactHandler().isAddedToClasspath())
                                .map(artifact -> moduleOf(artifact)
                                        .map(module -> module.getBuild().getOutputDirectory())
                                        .orElseGet(artifact.getFile()::getPath)))
                .toList();
    }

    /** The module of this build that makes a dependency. Greenroom's own is a library like any other. */
    final Optional<MavenProject> moduleOf(Artifact dependency) {
        return session.getProjects().stream()
                .filter(module -> !dependency.hasClassifier()
                        && !dependency.getDependencyConflictId().equals("dev.greenroom:greenroom:jar")
                        && module.getGroupId().equals(dependency.getGroupId())
                        && module.getArtifactId().equals(dependency.getArtifactId())
                        && module.getVersion().equals(dependency.getBaseVersion()))
                .findFirst();
    }
}
