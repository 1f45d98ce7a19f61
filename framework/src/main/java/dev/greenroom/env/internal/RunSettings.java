package dev.greenroom.env.internal;

import dev.greenroom.support.internal.tool.BuildTool;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.springframework.core.env.Environment;
import org.springframework.util.function.SingletonSupplier;

/**
 * The settings of a run as a whole, which are needed before any Spring context exists. A test's own properties do not
 * affect them.
 */
public final class RunSettings {

    private final Supplier<ProjectFolders> folders;
    private final Supplier<EnvironmentLoader> loader;
    private final Supplier<BuildTool> buildTool = SingletonSupplier.of(BuildTool::current);
    private final Supplier<Environment> environment = SingletonSupplier.of(() -> loader().early());
    private final Supplier<List<String>> projects = SingletonSupplier.of(() -> BrowserProjects.selected(environment()));
    private final Map<Map<String, Object>, Environment> overridden = new ConcurrentHashMap<>();

    /** Everything is read lazily, and only once. */
    public RunSettings(Path workingFolder) {
        this.folders = SingletonSupplier.of(() -> ProjectFolders.around(workingFolder));
        this.loader = SingletonSupplier.of(() -> new EnvironmentLoader(folders.get(), ConfigFiles.scan(folders.get())));
    }

    public EnvironmentLoader loader() {
        return loader.get();
    }

    /** Holds Greenroom's own settings, but not always the application's. */
    public Environment environment() {
        return environment.get();
    }

    /** All settings, as a Spring context with these properties of its own will see them. */
    public Environment environmentWith(Map<String, Object> overrides) {
        return overridden.computeIfAbsent(overrides, loader()::standalone);
    }

    public GreenroomProperties properties() {
        return GreenroomProperties.of(environment());
    }

    public BuildTool buildTool() {
        return buildTool.get();
    }

    /** The setting, whose default depends on the build tool. */
    public Path outputFolder() {
        return environment().containsProperty("greenroom.output-folder")
                ? Path.of(properties().outputFolder())
                : buildTool().outputFolder();
    }

    public boolean isDebugging() {
        return properties().isDebugging();
    }

    public List<String> projects() {
        return projects.get();
    }

    /** The working folder and the builds that enclose it. */
    public List<Path> projectFolders() {
        return folders.get().nearestFirst();
    }

    /** The file at this path from the working folder, or else from a build that encloses it. */
    public Optional<Path> findFile(String path) {
        return folders.get().find(path, Files::isRegularFile).stream().findFirst();
    }
}
