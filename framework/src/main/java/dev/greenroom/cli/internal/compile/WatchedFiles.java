package dev.greenroom.cli.internal.compile;

import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** The stamps of all files that a run depends on, at one moment. */
record WatchedFiles(List<SourceSet.Scan> sets, Map<Path, Stamp> settings, Map<Path, Stamp> buildFiles) {

    private static final List<String> BUILD_FILES = List.of(
            "pom.xml",
            ".mvn/maven.config",
            "lombok.config",
            "gradle.properties",
            "build.gradle",
            "build.gradle.kts",
            "settings.gradle",
            "settings.gradle.kts",
            "gradle/libs.versions.toml");

    /** The folders are those that may hold settings: the working folder and the builds around it. */
    static WatchedFiles scan(Project project, List<Path> folders) {
        List<Path> settings = new ArrayList<>();
        List<Path> build = new ArrayList<>(project.buildFiles());
        project.libraries().stream().filter(Files::isRegularFile).forEach(build::add);
        for (Path folder : folders) {
            Stream.ofNullable(folder.toFile().listFiles(WatchedFiles::holdsSettings))
                    .flatMap(Stream::of)
                    .forEach(file -> settings.add(file.toPath()));
            BUILD_FILES.forEach(name -> build.add(folder.resolve(name)));
        }
        return new WatchedFiles(
                project.sourceSets().stream().map(SourceSet::scan).toList(), Stamp.below(settings), Stamp.below(build));
    }

    private static boolean holdsSettings(File file) {
        return file.getName().equals("config")
                || (file.getName().matches("\\.env(\\..+)?|application.*\\.(ya?ml|properties)") && file.isFile());
    }

    Map<Path, Stamp> code() {
        Map<Path, Stamp> code = new HashMap<>();
        sets.forEach(set -> code.putAll(set.sources()));
        return code;
    }

    /** The files that a person edits, as opposed to those that a build writes. */
    Map<Path, Stamp> edited() {
        Map<Path, Stamp> edited = code();
        sets.forEach(set -> edited.putAll(set.resources()));
        edited.putAll(settings);
        edited.putAll(buildFiles);
        return edited;
    }
}
