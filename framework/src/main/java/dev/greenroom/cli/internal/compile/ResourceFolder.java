package dev.greenroom.cli.internal.compile;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.springframework.util.AntPathMatcher;

/**
 * A folder whose files the build copies onto the classpath.
 *
 * @param target where on the classpath they go
 * @param replacements for a folder that Maven filters, the value of each placeholder, such as {@code @project.version@}
 */
record ResourceFolder(
        Path folder, String target, List<String> includes, List<String> excludes, Map<String, String> replacements) {

    private static final AntPathMatcher PATTERNS = new AntPathMatcher();

    static ResourceFolder whole(Path folder) {
        return new ResourceFolder(folder, "", List.of(), List.of(), Map.of());
    }

    /** It walks only what a pattern can match, since a folder may be a whole project of which one file is wanted. */
    Map<Path, Stamp> scan() {
        Map<Path, Stamp> files = Stamp.below(
                includes.isEmpty()
                        ? List.of(folder)
                        : includes.stream()
                                .map(pattern -> folder.resolve(pattern.replaceFirst("[^/]*[*?].*", "")))
                                .distinct()
                                .toList());
        files.keySet().removeIf(file -> !holds(file));
        return files;
    }

    boolean holds(Path file) {
        return file.startsWith(folder) && (includes.isEmpty() || matches(includes, file)) && !matches(excludes, file);
    }

    private boolean matches(List<String> patterns, Path file) {
        String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
        return patterns.stream()
                .anyMatch(pattern -> PATTERNS.match(pattern.endsWith("/") ? pattern + "**" : pattern, name));
    }

    Path placeOf(Path file) {
        return Path.of(target).resolve(folder.relativize(file));
    }

    /** As ISO 8859-1, so that all bytes but the placeholders stay as they are, whatever the file's encoding. */
    byte[] read(Path file) throws IOException {
        String text = Files.readString(file, StandardCharsets.ISO_8859_1);
        for (Map.Entry<String, String> each : replacements.entrySet()) {
            text = text.replace(
                    each.getKey(),
                    new String(each.getValue().getBytes(StandardCharsets.UTF_8), StandardCharsets.ISO_8859_1));
        }
        return text.getBytes(StandardCharsets.ISO_8859_1);
    }
}
