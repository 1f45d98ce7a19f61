package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import java.io.IOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;

/** Where the listings and the stored files of releases are. */
final class ReleaseFiles {

    private ReleaseFiles() {}

    static Path mainClasses() {
        return rootOf(GreenroomTest.class);
    }

    /** The lines of a listing, without its comments. */
    static List<String> listing(String name) throws IOException {
        List<String> lines = Files.readAllLines(resources().resolve(name)).stream()
                .filter(line -> !line.isBlank() && !line.startsWith("#"))
                .toList();
        assertThat(lines).as(name).isNotEmpty();
        return lines;
    }

    /** The folder of each release's stored files, named after its commit. */
    static List<Named<Path>> stored() throws IOException {
        try (Stream<Path> folders = Files.list(resources().resolve("stored"))) {
            return folders.sorted()
                    .map(folder -> Named.of(folder.getFileName().toString(), folder))
                    .toList();
        }
    }

    /** One part of the stored files, from each release that has it. */
    static List<Named<Path>> storedAs(String part) throws IOException {
        return stored().stream()
                .map(release -> Named.of(release.getName(), release.getPayload().resolve(part)))
                .filter(found -> Files.exists(found.getPayload()))
                .toList();
    }

    /** The same, and the sample of its format that no release has written yet. */
    static List<Named<Path>> storedOrUnreleasedAs(String part) throws IOException {
        List<Named<Path>> found = new ArrayList<>(storedAs(part));
        found.add(Named.of("unreleased", resources().resolve("unreleased").resolve(part)));
        return found;
    }

    /** A place in {@code target/release}, which holds what a release of this code would add to the resources. */
    static Path next(String name) throws IOException {
        return Files.createDirectories(mainClasses().resolveSibling("release")).resolve(name);
    }

    private static Path resources() {
        return rootOf(ReleaseFiles.class).resolve("dev/greenroom/release");
    }

    private static Path rootOf(Class<?> type) {
        try {
            return Path.of(
                    type.getProtectionDomain().getCodeSource().getLocation().toURI());
        } catch (URISyntaxException e) {
            throw new IllegalStateException(e);
        }
    }
}
