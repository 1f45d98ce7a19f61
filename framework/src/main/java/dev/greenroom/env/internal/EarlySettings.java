package dev.greenroom.env.internal;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/** The settings of the run as a whole, which are needed before any Spring context exists. A test's own properties do not reach them. */
public final class EarlySettings {

    private static final Supplier<Environment> ENVIRONMENT =
            SingletonSupplier.of(() -> new EnvironmentLoader().early());
    private static final Supplier<GreenroomProperties> SETTINGS =
            SingletonSupplier.of(() -> GreenroomProperties.of(environment()));
    private static final Supplier<List<String>> PROJECTS = SingletonSupplier.of(() -> Projects.selected(environment()));

    private EarlySettings() {}

    public static Environment environment() {
        return ENVIRONMENT.get();
    }

    public static GreenroomProperties get() {
        return SETTINGS.get();
    }

    public static List<String> projects() {
        return PROJECTS.get();
    }

    /** The file at this path from the working folder, or else from a build that encloses it. */
    public static Optional<Path> findFile(String path) {
        return ProjectFolders.around(Path.of("").toAbsolutePath()).find(path, Files::isRegularFile).stream()
                .findFirst();
    }
}
