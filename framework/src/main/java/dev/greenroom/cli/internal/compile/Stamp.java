package dev.greenroom.cli.internal.compile;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileVisitOption;
import java.nio.file.FileVisitResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.SimpleFileVisitor;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** What shows that a file has changed, without reading it. */
public record Stamp(FileTime modified, long size) {

    private static final Pattern EDITORS_OWN = Pattern.compile("\\.#.*|#.*#|.*~|\\..*\\.sw.|.*___jb_\\w+|\\.DS_Store");

    /** The stamps of these files, and of all files below these folders. What does not exist is left out. */
    static Map<Path, Stamp> below(Collection<Path> roots) {
        Map<Path, Stamp> stamps = new HashMap<>();
        SimpleFileVisitor<Path> collector = new SimpleFileVisitor<>() {
            @Override
            public FileVisitResult visitFile(Path file, BasicFileAttributes attributes) {
                if (attributes.isRegularFile()
                        && !EDITORS_OWN.matcher(file.getFileName().toString()).matches()) {
                    stamps.put(file, new Stamp(attributes.lastModifiedTime(), attributes.size()));
                }
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult visitFileFailed(Path file, IOException justDeleted) {
                return FileVisitResult.CONTINUE;
            }

            @Override
            public FileVisitResult postVisitDirectory(Path folder, @Nullable IOException justDeleted) {
                return FileVisitResult.CONTINUE;
            }
        };
        try {
            for (Path root : roots) {
                Files.walkFileTree(root, Set.of(FileVisitOption.FOLLOW_LINKS), Integer.MAX_VALUE, collector);
            }
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
        return stamps;
    }

    /** The files that were added, changed or deleted. */
    public static Set<Path> differences(Map<Path, Stamp> before, Map<Path, Stamp> after) {
        return Stream.concat(before.keySet().stream(), after.keySet().stream())
                .filter(file -> !Objects.equals(before.get(file), after.get(file)))
                .collect(Collectors.toCollection(TreeSet::new));
    }

    boolean isAfter(Stamp other) {
        return modified.compareTo(other.modified) > 0;
    }
}
