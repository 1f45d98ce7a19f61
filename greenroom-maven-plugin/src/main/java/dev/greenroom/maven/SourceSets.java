package dev.greenroom.maven;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.apache.maven.artifact.Artifact;
import org.apache.maven.execution.MavenSession;
import org.apache.maven.model.Resource;
import org.apache.maven.plugin.MojoExecutionException;
import org.apache.maven.project.MavenProject;
import org.codehaus.plexus.util.xml.Xpp3Dom;
import org.eclipse.aether.RepositorySystem;
import org.eclipse.aether.artifact.DefaultArtifact;
import org.eclipse.aether.collection.CollectRequest;
import org.eclipse.aether.graph.Dependency;
import org.eclipse.aether.resolution.DependencyRequest;
import org.eclipse.aether.resolution.DependencyResolutionException;

/** Describes a module's main and test code, in the form that the {@code watch} command reads. */
final class SourceSets {

    /** The options that check the code and do not change it are left to the real build. */
    private static final Pattern ONLY_FOR_THE_BUILD =
            Pattern.compile("(?s)-(Werror|Xlint|Xdoclint|Xplugin:ErrorProne|Xep|J).*");

    private final MavenProject module;
    private final MavenSession session;
    private final RepositorySystem repositories;

    SourceSets(MavenProject module, MavenSession session, RepositorySystem repositories) {
        this.module = module.getExecutionProject(); // it has the source folders that plugins have added
        this.session = session;
        this.repositories = repositories;
    }

    Map<String, Object> main() throws MojoExecutionException {
        return describe(
                "default-compile",
                "main",
                module.getCompileSourceRoots(),
                module.getResources(),
                module.getBuild().getOutputDirectory());
    }

    Map<String, Object> test() throws MojoExecutionException {
        return describe(
                "default-testCompile",
                "test",
                module.getTestCompileSourceRoots(),
                module.getTestResources(),
                module.getBuild().getTestOutputDirectory());
    }

    private Map<String, Object> describe(
            String execution, String name, List<String> roots, List<Resource> resources, String output)
            throws MojoExecutionException {
        PluginSettings compiler = new PluginSettings(module, session, "maven-compiler-plugin", execution);
        return Map.of(
                "sources",
                Stream.concat(
                                roots.stream(),
                                Stream.of("kotlin", "groovy", "scala").map(language -> "src/" + name + "/" + language))
                        .map(this::resolve)
                        // Watch mode runs the annotation processors itself.
                        .filter(root -> !root.endsWith("generated-sources/annotations")
                                && !root.endsWith("generated-test-sources/test-annotations"))
                        .toList(),
                "resources",
                resources.stream().map(this::describe).toList(),
                "outputs",
                List.of(resolve(output)),
                "processorPath",
                processorPath(compiler),
                "processors",
                compiler.values("annotationProcessors"),
                "compilerOptions",
                options(compiler));
    }

    private Path resolve(String path) {
        return module.getBasedir().toPath().resolve(path).normalize();
    }

    private Map<String, Object> describe(Resource resource) {
        return Map.of(
                "folder", resolve(resource.getDirectory()),
                "target", Objects.toString(resource.getTargetPath(), ""),
                "includes", resource.getIncludes(),
                "excludes", resource.getExcludes(),
                "replacements", resource.isFiltering() ? replacements() : Map.of());
    }

    /** Spring Boot's parent leaves {@code ${...}} to Spring, and names the one delimiter that Maven replaces. */
    private Map<String, String> replacements() {
        Map<Object, Object> values = new HashMap<>(module.getProperties());
        values.putAll(session.getUserProperties());
        values.putAll(Map.of(
                "project.groupId", module.getGroupId(),
                "project.artifactId", module.getArtifactId(),
                "project.version", module.getVersion(),
                "project.name", module.getName(),
                "project.description", Objects.toString(module.getDescription(), ""),
                "project.basedir", module.getBasedir(),
                "project.build.directory", module.getBuild().getDirectory(),
                "project.build.finalName", module.getBuild().getFinalName()));
        String delimiter = module.getProperties().getProperty("resource.delimiter");
        Map<String, String> replacements = new HashMap<>();
        values.forEach((name, value) -> {
            String around = Objects.requireNonNullElse(delimiter, "@");
            replacements.put(around + name + around, value.toString());
            if (delimiter == null) {
                replacements.put("${" + name + "}", value.toString());
            }
        });
        return replacements;
    }

    private static List<String> options(PluginSettings compiler) {
        List<String> options = new ArrayList<>();
        compiler.value("release", "maven.compiler.release")
                .ifPresent(release -> options.addAll(List.of("--release", release)));
        compiler.value("encoding", "project.build.sourceEncoding")
                .ifPresent(encoding -> options.addAll(List.of("-encoding", encoding)));
        compiler.value("proc", "maven.compiler.proc")
                .filter("none"::equals)
                .ifPresent(none -> options.add("-proc:none"));
        compiler.value("parameters", "maven.compiler.parameters")
                .filter(Boolean::parseBoolean)
                .ifPresent(on -> options.add("-parameters"));
        compiler.value("enablePreview", "maven.compiler.enablePreview")
                .filter(Boolean::parseBoolean)
                .ifPresent(on -> options.add("--enable-preview"));
        compiler.values("compilerArgs").stream()
                .filter(ONLY_FOR_THE_BUILD.asMatchPredicate().negate())
                .forEach(options::add);
        return options;
    }

    private List<Path> processorPath(PluginSettings compiler) throws MojoExecutionException {
        List<Dependency> wanted = compiler.children("annotationProcessorPaths").stream()
                .map(this::dependency)
                .toList();
        try {
            return repositories
                    .resolveDependencies(
                            session.getRepositorySession(),
                            new DependencyRequest(
                                    new CollectRequest(wanted, List.of(), module.getRemoteProjectRepositories()), null))
                    .getArtifactResults()
                    .stream()
                    .map(result -> result.getArtifact().getFile().toPath())
                    .toList();
        } catch (DependencyResolutionException e) {
            throw new MojoExecutionException(
                    "Cannot resolve the annotation processors of " + module.getArtifactId(), e);
        }
    }

    private Dependency dependency(Xpp3Dom path) {
        String group = PluginSettings.valueIn(path, "groupId").orElse("");
        String artifact = PluginSettings.valueIn(path, "artifactId").orElse("");
        String classifier = PluginSettings.valueIn(path, "classifier").orElse("");
        String version = PluginSettings.valueIn(path, "version")
                .or(() -> Optional.ofNullable(module.getManagedVersionMap()
                                .get(group + ":" + artifact + ":jar" + (classifier.isEmpty() ? "" : ":" + classifier)))
                        .map(Artifact::getVersion))
                .orElse("");
        return new Dependency(new DefaultArtifact(group, artifact, classifier, "jar", version), "runtime");
    }
}
