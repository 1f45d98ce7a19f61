package dev.greenroom.cli.internal.compile;

import java.io.File;
import java.net.URI;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.databind.json.JsonMapper;

/**
 * What is watched. The Maven plugin describes it in a file, and otherwise it follows from the classpath.
 *
 * @param libraries what is loaded only once: the jars, and Greenroom itself
 * @param jvmOptions those that the build gives its tests
 */
public record Project(
        List<SourceSet> sourceSets, List<Path> libraries, List<Path> buildFiles, List<String> jvmOptions) {

    private record Description(List<SourceSet> sourceSets, List<Path> buildFiles, List<String> jvmOptions) {}

    /** The project on this JVM's classpath, or on that which {@code exec:java} has made. */
    public static Project find(@Nullable Path description, List<Path> processorPath) {
        Description described = description == null
                ? new Description(List.of(), List.of(), List.of())
                : JsonMapper.shared().readValue(description, Description.class);
        List<Path> libraries = new ArrayList<>();
        List<Path> folders = new ArrayList<>();
        for (Path entry : classPath()) {
            if (Files.isRegularFile(entry)
                    || Files.exists(entry.resolve(Project.class.getName().replace('.', '/') + ".class"))) {
                libraries.add(entry);
            } else if (described.sourceSets().stream()
                    .noneMatch(set -> set.outputs().contains(entry))) {
                folders.add(entry);
            }
        }
        List<SourceSet> sets = new ArrayList<>(
                description == null
                        ? ConventionalLayout.of(folders, processorPath)
                        : folders.stream().map(SourceSet::withoutSources).toList());
        sets.addAll(described.sourceSets());
        return new Project(sets, libraries, described.buildFiles(), described.jvmOptions());
    }

    private static List<Path> classPath() {
        Stream<Path> entries = Project.class.getClassLoader() instanceof URLClassLoader own
                ? Stream.of(own.getURLs()).map(url -> Path.of(URI.create(url.toString())))
                : pathsIn(System.getProperty("java.class.path")).stream();
        return entries.map(entry -> entry.toAbsolutePath().normalize())
                .distinct()
                .toList();
    }

    /** The folders that the build writes, in the order of a classpath. */
    public List<Path> outputs() {
        List<Path> outputs = new ArrayList<>();
        sourceSets.forEach(set -> outputs.addAll(0, set.outputs()));
        return outputs;
    }

    public static List<Path> pathsIn(String searchPath) {
        return Stream.of(searchPath.split(File.pathSeparator))
                .filter(StringUtils::hasText)
                .map(Path::of)
                .toList();
    }

    public static String searchPathOf(List<Path> paths) {
        return String.join(
                File.pathSeparator, paths.stream().map(Path::toString).toList());
    }
}
