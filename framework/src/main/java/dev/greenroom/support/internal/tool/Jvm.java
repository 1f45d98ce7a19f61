package dev.greenroom.support.internal.tool;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

/**
 * What a JVM knows about how it was started.
 *
 * @param build the JVM of the build tool if this one is its fork, and otherwise this one
 * @param buildArguments the command line of that JVM, which is empty on Windows
 */
record Jvm(
        Map<String, String> properties,
        Map<String, String> environment,
        Path folder,
        ProcessHandle build,
        List<String> buildArguments) {

    static Jvm current() {
        Map<String, String> properties = new HashMap<>();
        System.getProperties()
                .stringPropertyNames()
                .forEach(name -> properties.put(name, System.getProperty(name, "")));
        ProcessHandle self = ProcessHandle.current();
        Jvm alone = new Jvm(properties, System.getenv(), Path.of("").toAbsolutePath(), self, List.of());
        if (!alone.isSurefireFork() && !alone.isGradleWorker()) {
            return alone;
        }
        // Surefire starts its forks through a shell.
        ProcessHandle build = Stream.iterate(
                        self.parent(),
                        Optional::isPresent,
                        parent -> parent.orElseThrow().parent())
                .map(Optional::orElseThrow)
                .filter(parent -> parent.info().command().orElse("").matches(".*[/\\\\]javaw?(\\.exe)?"))
                .findFirst()
                .orElse(self);
        return new Jvm(
                properties,
                alone.environment,
                alone.folder,
                build,
                List.of(build.info().arguments().orElse(new String[0])));
    }

    /** The launcher or the classpath decides before the build files do, since a project may have both kinds. */
    BuildTool buildTool() {
        return !isSurefireFork() && Gradle.builds(this) ? new Gradle(this) : new Maven(this);
    }

    String property(String name) {
        return properties.getOrDefault(name, "");
    }

    boolean isSurefireFork() {
        return property("sun.java.command").matches("(?s).*surefire\\.?booter.*");
    }

    boolean isGradleWorker() {
        return properties.containsKey("org.gradle.test.worker");
    }

    Shell shell() {
        return new Shell(
                property("os.name").startsWith("Windows"),
                Charset.forName(properties.getOrDefault("native.encoding", "UTF-8")));
    }

    /** The working folder or the nearest above it that has one of these files. */
    Optional<Path> nearestWith(String... names) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(each -> Stream.of(names).map(each::resolve).anyMatch(Files::isRegularFile))
                .findFirst();
    }

    /** The project's wrapper script, if it has one and the build is not known to have run without it. */
    String wrapperOr(String program) {
        boolean wrapped = buildArguments.isEmpty()
                || buildArguments.stream().anyMatch(word -> word.matches(".*(wrapper[/\\\\]dists|maven-wrapper).*"));
        return wrapped && nearestWith(program + "w").isPresent() ? shell().script(program + "w") : program;
    }

    /** Whether a build file has this text. */
    static boolean mentions(Path file, String text) {
        try {
            return Files.readString(file, StandardCharsets.ISO_8859_1).contains(text);
        } catch (IOException absent) {
            return false;
        }
    }
}
