package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Stamp;
import dev.greenroom.cli.internal.compile.Workspace;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;

/**
 * Tells whether anything but the bodies of a run's test classes has been edited since that run.
 *
 * @param outlines those of the test classes that may change, from before they do
 * @param contents the workspace as that run had it
 */
record TestEdits(Map<String, byte[]> outlines, Workspace workspace, Map<Path, Stamp> contents) {

    private static final String SIGN_IN = "dev/greenroom/auth/SignIn";

    static TestEdits after(List<String> testClasses, ProjectClassLoader loader, Workspace workspace) {
        Map<String, byte[]> outlines = new LinkedHashMap<>();
        testClasses.stream()
                .map(TestEdits::outermost)
                .distinct()
                .forEach(name -> TestOutline.of(name, loader).ifPresent(outline -> outlines.put(name, outline)));
        return new TestEdits(outlines, workspace, workspace.contents());
    }

    /** Whether a Spring context that has started under this loader is what a start would make now. */
    boolean leaveTheContextAlone(ProjectClassLoader loader) {
        return changes().stream()
                .allMatch(file ->
                        classIn(file).filter(name -> isUnnoticed(name, loader)).isPresent());
    }

    /** A sign-in runs code long after its context has started, so it must also have no way into a changed class. */
    boolean leaveSignInsAlone(ProjectClassLoader loader) {
        Set<String> changed = changes().stream()
                .flatMap(file -> classIn(file).stream())
                .map(TestEdits::outermost)
                .collect(Collectors.toSet());
        List<String> names =
                changed.stream().map(name -> name.replace('.', '/')).toList();
        return leaveTheContextAlone(loader)
                && outlines.keySet().containsAll(changed)
                && (changed.isEmpty()
                        || workspace.contents().keySet().stream()
                                .flatMap(file -> classIn(file).stream())
                                .noneMatch(name -> mentions(
                                        name, changed.contains(outermost(name)) ? List.of(SIGN_IN) : names, loader)));
    }

    private static boolean mentions(String className, List<String> types, ProjectClassLoader loader) {
        return loader.classFile(className)
                .map(file -> new String(file, StandardCharsets.UTF_8))
                .filter(text -> types.stream().anyMatch(text::contains))
                .isPresent();
    }

    private Set<Path> changes() {
        return Stamp.differences(contents, workspace.contents());
    }

    private Optional<String> classIn(Path file) {
        return workspace.folders().stream()
                .filter(folder -> file.startsWith(folder) && file.toString().endsWith(".class"))
                .map(folder -> folder.relativize(file)
                        .toString()
                        .replaceFirst("\\.class$", "")
                        .replace(File.separatorChar, '.'))
                .findFirst();
    }

    private boolean isUnnoticed(String name, ProjectClassLoader loader) {
        Optional<byte[]> now = loader.classFile(name);
        Optional<byte[]> loaded = loader.loadedFrom(name);
        if (loaded.isPresent()) {
            return Arrays.equals(loaded.get(), now.orElse(null));
        }
        byte[] outline = outlines.get(outermost(name));
        if (outline == null) {
            return false;
        }
        return name.equals(outermost(name))
                ? Arrays.equals(outline, TestOutline.of(name, loader).orElse(null))
                : now.map(TestEdits::isNoBean).orElse(true);
    }

    /** A scan finds a nested class by its annotations, and a repository by its being an interface. */
    private static boolean isNoBean(byte[] classFile) {
        try {
            AnnotationMetadata type = new SimpleMetadataReaderFactory()
                    .getMetadataReader(new ByteArrayResource(classFile))
                    .getAnnotationMetadata();
            return !type.isInterface()
                    && type.getAnnotationTypes().stream().allMatch(name -> name.startsWith("org.junit."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String outermost(String className) {
        return className.replaceFirst("\\$.*", "");
    }
}
