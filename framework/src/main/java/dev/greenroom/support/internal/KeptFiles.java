package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.List;
import java.util.stream.Stream;

/** Finds the place of a file that users commit, so that the repository can be checked out on every operating system. */
public final class KeptFiles {

    private KeptFiles() {}

    /**
     * A file or folder that exists keeps its name. A new one gets a hash if its name is reserved on Windows, is too
     * long, or differs from a neighbour's only by case.
     */
    public static Path locate(Path root, String relative) {
        Path place = root;
        for (String name : relative.split("/", -1)) {
            place = locateIn(place, name);
        }
        return place;
    }

    private static Path locateIn(Path folder, String name) {
        List<String> present = namesIn(folder);
        String wanted = composed(name);
        if (present.contains(wanted)) {
            return FileNames.resolve(folder, name);
        }
        Path hashed = FileNames.resolve(folder, FileNames.withHash(name, name));
        boolean unusable = FileNames.isReserved(name)
                || name.getBytes(UTF_8).length > 255
                || present.stream().anyMatch(wanted::equalsIgnoreCase);
        return unusable || Files.exists(hashed) ? hashed : FileNames.resolve(folder, name);
    }

    /** Read from URIs, which hold a name's own bytes in any locale. */
    private static List<String> namesIn(Path folder) {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> composed(file.toUri().getPath().replaceFirst(".*/(.+?)/?$", "$1")))
                    .toList();
        } catch (IOException absent) {
            return List.of();
        }
    }

    /** macOS may list an accented letter as two characters. */
    private static String composed(String name) {
        return Normalizer.normalize(name, Normalizer.Form.NFC);
    }
}
