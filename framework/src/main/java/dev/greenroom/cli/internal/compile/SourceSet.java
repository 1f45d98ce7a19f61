package dev.greenroom.cli.internal.compile;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * The main or the test code of one module.
 *
 * @param outputs the folders into which the build or the IDE puts it
 * @param processorPath where its annotation processors are, or empty if they are among the libraries
 * @param processors the names of those that run, or empty for all
 */
record SourceSet(
        List<Path> sources,
        List<ResourceFolder> resources,
        List<Path> outputs,
        List<Path> processorPath,
        List<String> processors,
        List<String> compilerOptions) {

    /** The set's files at one moment. */
    record Scan(Map<Path, Stamp> sources, Map<Path, Stamp> resources, Map<Path, Stamp> outputs) {}

    static SourceSet withoutSources(Path output) {
        return new SourceSet(List.of(), List.of(), List.of(output), List.of(), List.of(), List.of());
    }

    Scan scan() {
        Map<Path, Stamp> code = Stamp.below(sources);
        code.keySet()
                .removeIf(file -> !file.getFileName().toString().matches("(?!module-info).*\\.(java|kt|groovy|scala)"));
        Map<Path, Stamp> copied = new HashMap<>();
        resources.forEach(folder -> copied.putAll(folder.scan()));
        return new Scan(code, copied, Stamp.below(outputs));
    }
}
