package dev.greenroom.env.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** The folders that may hold {@code config/} and {@code .env}: the working folder and the builds that enclose it. */
record ProjectFolders(List<Path> nearestFirst) {

    private static final List<String> BUILD_FILES =
            List.of("pom.xml", "settings.gradle", "settings.gradle.kts", "build.gradle", "build.gradle.kts");

    static ProjectFolders around(Path workingFolder) {
        List<Path> folders = new ArrayList<>(List.of(workingFolder));
        Path folder = workingFolder;
        while (!Files.exists(folder.resolve(".git"))
                && folder.getParent() != null
                && (isBuild(folder.getParent()) || isInsideGradleBuild(folder))) {
            folder = folder.getParent();
            folders.add(folder);
        }
        return new ProjectFolders(folders);
    }

    /** The folders between a Gradle build's root and a subproject need no build file. */
    private static boolean isInsideGradleBuild(Path folder) {
        return Stream.iterate(folder, Objects::nonNull, Path::getParent)
                .filter(each -> isGradleRoot(each) || Files.exists(each.resolve(".git")))
                .findFirst()
                .filter(root -> !root.equals(folder) && isGradleRoot(root))
                .isPresent();
    }

    private static boolean isGradleRoot(Path folder) {
        return Stream.of("settings.gradle", "settings.gradle.kts")
                .map(folder::resolve)
                .anyMatch(Files::isRegularFile);
    }

    private static boolean isBuild(Path folder) {
        return BUILD_FILES.stream().map(folder::resolve).anyMatch(Files::isRegularFile);
    }

    List<Path> find(String name, Predicate<Path> kind) {
        return nearestFirst.stream()
                .map(folder -> folder.resolve(name))
                .filter(kind)
                .toList();
    }
}
