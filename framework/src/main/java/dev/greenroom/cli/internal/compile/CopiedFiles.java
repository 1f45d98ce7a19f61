package dev.greenroom.cli.internal.compile;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.asm.ClassReader;
import org.springframework.asm.ClassVisitor;
import org.springframework.asm.SpringAsmInfo;

/**
 * The part of a source set that is not compiled here: its resources, and what only the build or the IDE can make, such as
 * generated resources and Kotlin's classes.
 */
final class CopiedFiles {

    /** A file to copy. It has a folder if it is a source, and none if the build made it. */
    private record Origin(Path file, Stamp stamp, @Nullable ResourceFolder folder) {}

    private record BuiltClass(Stamp stamp, String sourceName) {}

    private final SourceSet set;
    private final Path target;
    private final Map<Path, Stamp> resourcesAtStart;
    private final Map<Path, Origin> copied = new HashMap<>();
    private final Map<Path, BuiltClass> builtClasses = new HashMap<>();

    /** The build's copy of a deleted resource stays in its folder, and must not come back from there. */
    private final Set<Path> everResources = new HashSet<>();

    /** Likewise for the classes of a deleted source. */
    private final Set<String> everSources = new HashSet<>();

    CopiedFiles(SourceSet set, SourceSet.Scan atStart, Path target) {
        this.set = set;
        this.target = target;
        this.resourcesAtStart = atStart.resources();
    }

    /** Returns the paths on the classpath whose content has changed. */
    Set<Path> update(SourceSet.Scan now, boolean takesJavaClasses) throws IOException {
        Map<Path, Origin> wanted = wanted(now, takesJavaClasses);
        Set<Path> changed = new HashSet<>();
        for (Path place : List.copyOf(copied.keySet())) {
            if (!wanted.containsKey(place)) {
                delete(place);
                copied.remove(place);
                changed.add(place);
            }
        }
        for (Map.Entry<Path, Origin> each : wanted.entrySet()) {
            if (!each.getValue().equals(copied.get(each.getKey()))) {
                if (copy(each.getValue(), target.resolve(each.getKey()))) {
                    changed.add(each.getKey());
                }
                copied.put(each.getKey(), each.getValue());
            }
        }
        return changed;
    }

    /** A folder is a resource too, so one that this empties goes as well. */
    private void delete(Path place) throws IOException {
        Files.deleteIfExists(target.resolve(place));
        Path folder = place.getParent();
        while (folder != null && target.resolve(folder).toFile().delete()) {
            folder = folder.getParent();
        }
    }

    private Map<Path, Origin> wanted(SourceSet.Scan now, boolean takesJavaClasses) throws IOException {
        builtClasses.keySet().retainAll(now.outputs().keySet());
        Set<String> sources = new HashSet<>();
        now.sources().keySet().forEach(file -> sources.add(file.getFileName().toString()));
        everSources.addAll(sources);
        Predicate<String> isTaken = source -> (takesJavaClasses || !source.endsWith(".java"))
                && (sources.contains(source) || !everSources.contains(source));
        Map<Path, Origin> built = new HashMap<>();
        for (Map.Entry<Path, Stamp> each : now.outputs().entrySet()) {
            Path file = each.getKey();
            if (!file.toString().endsWith(".class") || isTaken.test(sourceNameOf(file, each.getValue()))) {
                Path folder = set.outputs().stream()
                        .filter(file::startsWith)
                        .findFirst()
                        .orElseThrow();
                built.put(folder.relativize(file), new Origin(file, each.getValue(), null));
            }
        }
        Map<Path, Origin> wanted = new HashMap<>(built);
        wanted.keySet().removeAll(everResources);
        now.resources()
                .forEach((file, stamp) -> set.resources().stream()
                        .filter(folder -> folder.holds(file))
                        .forEach(folder -> {
                            Path place = folder.placeOf(file);
                            Origin ofBuild = built.get(place);
                            // The build may do more to a resource than is known here, so its copy serves until the
                            // first edit.
                            boolean current = ofBuild != null
                                    && stamp.equals(resourcesAtStart.get(file))
                                    && !stamp.isAfter(ofBuild.stamp());
                            wanted.put(place, ofBuild != null && current ? ofBuild : new Origin(file, stamp, folder));
                            everResources.add(place);
                        }));
        return wanted;
    }

    private static boolean copy(Origin origin, Path to) throws IOException {
        byte[] content = origin.folder() == null
                ? Files.readAllBytes(origin.file())
                : origin.folder().read(origin.file());
        if (Files.exists(to) && Arrays.equals(content, Files.readAllBytes(to))) {
            return false;
        }
        Files.createDirectories(Objects.requireNonNull(to.getParent()));
        Files.write(to, content);
        return true;
    }

    private String sourceNameOf(Path classFile, Stamp stamp) throws IOException {
        BuiltClass known = builtClasses.get(classFile);
        if (known == null || !known.stamp().equals(stamp)) {
            known = new BuiltClass(stamp, readSourceName(classFile));
            builtClasses.put(classFile, known);
        }
        return known.sourceName();
    }

    /** A class that does not name its source is taken for Java's. So is one that is still being written, until it is. */
    private static String readSourceName(Path classFile) throws IOException {
        AtomicReference<String> name = new AtomicReference<>(".java");
        try {
            new ClassReader(Files.readAllBytes(classFile))
                    .accept(
                            new ClassVisitor(SpringAsmInfo.ASM_VERSION) {
                                @Override
                                public void visitSource(@Nullable String source, @Nullable String debug) {
                                    Optional.ofNullable(source).ifPresent(name::set);
                                }
                            },
                            ClassReader.SKIP_CODE);
        } catch (IndexOutOfBoundsException | IllegalArgumentException incomplete) {
            return ".java";
        }
        return String.valueOf(name.get());
    }

    /** Those sources that were saved after the build made their classes. Any class will do for a source that has none. */
    List<Path> notBuilt(Map<Path, Stamp> sources) {
        Map<String, Stamp> newest = new HashMap<>();
        for (BuiltClass built : builtClasses.values()) {
            Stream.of(built.sourceName(), "")
                    .forEach(name ->
                            newest.merge(name, built.stamp(), (one, other) -> one.isAfter(other) ? one : other));
        }
        return sources.entrySet().stream()
                .filter(source -> newest.isEmpty()
                        || source.getValue()
                                .isAfter(Objects.requireNonNull(newest.getOrDefault(
                                        source.getKey().getFileName().toString(), newest.get("")))))
                .map(Map.Entry::getKey)
                .sorted()
                .toList();
    }
}
