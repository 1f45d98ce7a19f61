package dev.greenroom.cli.internal.compile;

import dev.greenroom.support.internal.LabelledMessage;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.MalformedURLException;
import java.net.URL;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.JavaCompiler;
import javax.tools.ToolProvider;
import org.jspecify.annotations.Nullable;

/**
 * The project's classes and resources, in folders of watch mode's own. The build's folders are only read, so the IDE cannot
 * change a class during a run, and the next build never takes one of these classes for its own.
 */
public final class Workspace {

    /**
     * The outcome of an update.
     *
     * @param changed the files that were saved, or else those that the build has changed
     * @param obstacle why the tests cannot run, or an empty string
     */
    public record Update(Set<Path> changed, String obstacle) {}

    /** An editor or a checkout writes in several steps, so files count as saved once they have been still for this long. */
    private static final Duration STILL = Duration.ofMillis(30);

    private final Project project;
    private final List<Path> settingsFolders;
    private final WatchedFiles atStart;
    private final Map<Path, String> buildScripts = new HashMap<>();
    private final List<Path> folders = new ArrayList<>();
    private final List<CopiedFiles> copies = new ArrayList<>();
    private final Map<Integer, JavaSources> compiled = new HashMap<>();
    private final Set<String> changedTypes = new HashSet<>();
    private final @Nullable JavaCompiler compiler;
    private WatchedFiles seen;

    private Workspace(
            Project project, List<Path> settingsFolders, WatchedFiles atStart, @Nullable JavaCompiler compiler) {
        this.project = project;
        this.settingsFolders = settingsFolders;
        this.atStart = atStart;
        this.seen = atStart;
        this.compiler = compiler;
    }

    /** Without {@code compiles}, or in a JVM that has no compiler, all classes come from the build. */
    public static Workspace create(Project project, List<Path> settingsFolders, Path root, boolean compiles)
            throws IOException {
        WatchedFiles files = WatchedFiles.scan(project, settingsFolders);
        Workspace workspace =
                new Workspace(project, settingsFolders, files, compiles ? ToolProvider.getSystemJavaCompiler() : null);
        for (int i = 0; i < project.sourceSets().size(); i++) {
            SourceSet set = project.sourceSets().get(i);
            // With the build's own name at its end, by which some libraries tell tests from the application.
            Path folder = Files.createDirectories(
                    root.resolve(String.valueOf(i)).resolve(set.outputs().get(0).getFileName()));
            workspace.folders.add(folder);
            workspace.copies.add(new CopiedFiles(set, files.sets().get(i), folder));
        }
        for (Path file : files.buildFiles().keySet()) {
            if (!project.libraries().contains(file)) {
                workspace.buildScripts.put(file, Files.readString(file, StandardCharsets.ISO_8859_1));
            }
        }
        return workspace;
    }

    /** In the order of a classpath, which has the tests first. */
    public List<Path> folders() {
        return foldersUpTo(folders.size() - 1);
    }

    private List<Path> foldersUpTo(int last) {
        return IntStream.rangeClosed(0, last)
                .mapToObj(i -> folders.get(last - i))
                .toList();
    }

    /** The stamps of all that a run can read: the files in these folders, and the settings. */
    public Map<Path, Stamp> contents() {
        Map<Path, Stamp> contents = Stamp.below(folders);
        contents.putAll(seen.settings());
        return contents;
    }

    public boolean isOutOfDate() {
        return !scan().equals(seen);
    }

    /** Whether a source, a resource or a setting was saved since the last update. */
    public boolean hasEdits() {
        return !scan().edited().equals(seen.edited());
    }

    /** Whether a source file was saved since the last update. */
    public boolean hasNewCode() {
        return !scan().code().equals(seen.code());
    }

    private WatchedFiles scan() {
        return WatchedFiles.scan(project, settingsFolders);
    }

    public Update update() {
        WatchedFiles before = seen;
        seen = scanOnceStill();
        Set<Path> saved = Stamp.differences(before.edited(), seen.edited());
        Set<Path> copied = new TreeSet<>();
        String obstacle;
        try {
            obstacle = changedBuild();
            if (obstacle.isEmpty()) {
                copyAndInvalidate(copied);
                obstacle = compile();
            }
        } catch (IOException | UncheckedIOException e) {
            // Most likely the file has just been deleted, which is a change that brings the next update.
            obstacle = "Cannot read or copy a file: " + e;
        }
        return new Update(saved.isEmpty() ? copied : saved, obstacle);
    }

    private WatchedFiles scanOnceStill() {
        WatchedFiles earlier;
        WatchedFiles now = scan();
        do {
            earlier = now;
            LockSupport.parkNanos(STILL.toNanos());
            now = scan();
        } while (!now.equals(earlier));
        return now;
    }

    private String changedBuild() throws IOException {
        for (Path file : Stamp.differences(atStart.buildFiles(), seen.buildFiles())) {
            if (!buildScripts.containsKey(file)
                    || !Files.exists(file)
                    || !Files.readString(file, StandardCharsets.ISO_8859_1).equals(buildScripts.get(file))) {
                return LabelledMessage.of(
                                "The build or a library has changed, so the tests could run on old dependencies")
                        .line("File", file)
                        .action("quit, and start watch mode again")
                        .toString();
            }
        }
        return "";
    }

    /** For all sets before any is compiled, so that an error in one does not lose what the later ones must learn. */
    private void copyAndInvalidate(Set<Path> copied) throws IOException {
        for (int i = 0; i < folders.size(); i++) {
            Map<Path, Stamp> java = new HashMap<>(seen.sets().get(i).sources());
            java.keySet().removeIf(file -> !isCompiledHere(file));
            if (compiler != null && !java.isEmpty() && !compiled.containsKey(i)) {
                List<Path> classPath = Stream.concat(foldersUpTo(i).stream(), project.libraries().stream())
                        .toList();
                compiled.put(
                        i,
                        new JavaSources(Javac.of(compiler, project.sourceSets().get(i), folders.get(i), classPath)));
            }
            JavaSources sources = compiled.get(i);
            for (Path file : copies.get(i).update(seen.sets().get(i), sources == null)) {
                copied.add(file);
                if (file.toString().endsWith(".class")) {
                    changedTypes.add(JavaSources.typeIn(file));
                }
            }
            if (sources != null) {
                sources.invalidate(java, changedTypes);
            }
        }
        changedTypes.clear();
    }

    private boolean isCompiledHere(Path source) {
        return compiler != null && source.toString().endsWith(".java");
    }

    private String compile() throws IOException {
        for (int i = 0; i < folders.size(); i++) {
            Map<Path, Stamp> others = new HashMap<>(seen.sets().get(i).sources());
            others.keySet().removeIf(this::isCompiledHere);
            List<String> waiting = copies.get(i).notBuilt(others).stream()
                    .limit(5)
                    .map(Path::toString)
                    .toList();
            if (!waiting.isEmpty()) {
                return LabelledMessage.of("A source file that watch mode does not compile is newer than its classes")
                        .line("File", String.join("\n", waiting))
                        .action("build the project in your IDE or in another terminal, and the tests will run")
                        .toString();
            }
            JavaSources sources = compiled.get(i);
            String errors = sources == null ? "" : sources.compile();
            if (!errors.isEmpty()) {
                return errors.stripTrailing() + "\n\nCompilation failed, so no tests ran";
            }
        }
        return "";
    }

    public static URL[] urlsOf(List<Path> paths) {
        URL[] urls = new URL[paths.size()];
        try {
            for (int i = 0; i < urls.length; i++) {
                urls[i] = paths.get(i).toUri().toURL();
            }
        } catch (MalformedURLException e) {
            throw new UncheckedIOException(e);
        }
        return urls;
    }
}
