package dev.greenroom.maven;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.inject.Inject;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.plugins.annotations.Execute;
import org.apache.maven.plugins.annotations.LifecyclePhase;
import org.apache.maven.plugins.annotations.Mojo;
import org.apache.maven.plugins.annotations.Parameter;
import org.apache.maven.plugins.annotations.ResolutionScope;
import org.apache.maven.project.MavenProject;
import org.eclipse.aether.RepositorySystem;
import tools.jackson.databind.json.JsonMapper;

/** Reruns the tests whenever a file is saved. It takes its settings from those of the compiler, Surefire and Failsafe. */
@Mojo(name = "watch", requiresDependencyResolution = ResolutionScope.TEST)
@Execute(phase = LifecyclePhase.PROCESS_TEST_CLASSES)
public final class WatchMojo extends CommandMojo {

    private static final Pattern LATE_PROPERTY = Pattern.compile("[@$]\\{([^}]+)}");

    private final RepositorySystem repositories;

    /** The tests to watch, written as for Surefire. {@code -Dit.test} adds to them. */
    @Parameter(property = "test")
    private String test = "";

    /** Holds at a failure, with the application, the test's data and its page still there. */
    @Parameter(property = "hold")
    private boolean hold;

    /** Compiles nothing, and takes the classes that the IDE builds. */
    @Parameter(property = "noCompile")
    private boolean noCompile;

    @Inject
    public WatchMojo(RepositorySystem repositories) {
        this.repositories = repositories;
    }

    @Override
    List<String> arguments() throws IOException, MojoExecutionException {
        // Only its owner can read a temporary file, and the POM's properties may hold secrets.
        Path description = Files.createTempFile("greenroom-project", ".json");
        description.toFile().deleteOnExit();
        JsonMapper.shared().writeValue(description, describe());
        return Stream.of(
                        "watch",
                        "--project=" + description,
                        hold ? "--hold" : "",
                        noCompile ? "--no-compile" : "",
                        test,
                        session.getUserProperties().getProperty("it.test", ""))
                .filter(argument -> !argument.isEmpty())
                .toList();
    }

    private Map<String, Object> describe() throws MojoExecutionException {
        List<MavenProject> used = project.getArtifacts().stream()
                .flatMap(artifact -> moduleOf(artifact).stream())
                .toList();
        List<Map<String, Object>> sets = new ArrayList<>();
        for (MavenProject module : session.getProjects()) {
            if (module.equals(project) || used.contains(module)) {
                sets.add(new SourceSets(module, session, repositories).main());
            }
        }
        sets.add(new SourceSets(project, session, repositories).test());
        return Map.of(
                "sourceSets", sets,
                "buildFiles",
                        used.stream().map(module -> module.getFile().toPath()).toList(),
                "jvmOptions", jvmOptions());
    }

    private List<PluginSettings> runners() {
        return List.of(
                new PluginSettings(project.getExecutionProject(), session, "maven-surefire-plugin", "default-test"),
                new PluginSettings(project.getExecutionProject(), session, "maven-failsafe-plugin", "default"));
    }

    /** One JVM runs the tests of both runners. Where they differ, Failsafe's settings win, and the command line wins over both. */
    private List<String> jvmOptions() {
        List<String> options = new ArrayList<>();
        PluginSettings failsafe = runners().get(1);
        String argLine = failsafe.value("argLine", "")
                .or(() -> runners().get(0).value("argLine", "argLine"))
                .orElse("");
        options.addAll(Words.of(LATE_PROPERTY
                .matcher(argLine)
                .replaceAll(name -> Matcher.quoteReplacement(
                        failsafe.property(name.group(1)).orElse("")))));
        options.add("-Dbasedir=" + project.getBasedir());
        for (PluginSettings runner : runners()) {
            runner.entries("systemPropertyVariables").forEach((name, value) -> options.add("-D" + name + "=" + value));
            for (String tags : List.of("groups", "excludedGroups")) {
                runner.value(tags, tags).ifPresent(value -> options.add("-D" + tags + "=" + value));
            }
        }
        options.addAll(userOptions());
        return options;
    }

    @Override
    Map<String, String> variables() {
        Map<String, String> variables = new HashMap<>();
        runners().forEach(runner -> variables.putAll(runner.entries("environmentVariables")));
        return variables;
    }
}
