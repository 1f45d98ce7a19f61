package dev.greenroom.cli.internal.compile;

import java.io.IOException;
import java.io.StringWriter;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.ServiceLoader;
import java.util.Set;
import java.util.stream.Stream;
import javax.annotation.processing.Processor;
import javax.tools.FileObject;
import javax.tools.ForwardingJavaFileManager;
import javax.tools.JavaCompiler;
import javax.tools.JavaFileManager;
import javax.tools.JavaFileObject;
import javax.tools.StandardJavaFileManager;
import javax.tools.StandardLocation;
import org.jspecify.annotations.Nullable;
import org.springframework.core.NestedExceptionUtils;

/** The compiler of one source set. It keeps the jars open and the annotation processors loaded. */
final class Javac {

    /**
     * The outcome of a compilation.
     *
     * @param errors empty if the sources compiled
     * @param outputs the files that were written for each source
     * @param generated the files that annotation processors wrote, with the classes made of them
     */
    record Result(String errors, Map<Path, Set<Path>> outputs, Set<Path> generated) {}

    private final JavaCompiler compiler;
    private final StandardJavaFileManager files;
    private final SourceSet set;
    private final ClassLoader processors;

    private Javac(JavaCompiler compiler, StandardJavaFileManager files, SourceSet set, ClassLoader processors) {
        this.compiler = compiler;
        this.files = files;
        this.set = set;
        this.processors = processors;
    }

    static Javac of(JavaCompiler compiler, SourceSet set, Path target, List<Path> classPath) throws IOException {
        StandardJavaFileManager files = compiler.getStandardFileManager(null, null, null);
        files.setLocationFromPaths(StandardLocation.CLASS_OUTPUT, List.of(target));
        files.setLocationFromPaths(
                StandardLocation.SOURCE_OUTPUT, List.of(Files.createDirectories(Path.of(target + "-generated"))));
        files.setLocationFromPaths(StandardLocation.SOURCE_PATH, List.of());
        // Gradle keeps Lombok's annotations off the classpath of the tests, and its processor's jar has them.
        files.setLocationFromPaths(
                StandardLocation.CLASS_PATH,
                Stream.concat(classPath.stream(), set.processorPath().stream()).toList());
        URLClassLoader processors = new URLClassLoader(
                Workspace.urlsOf(set.processorPath().isEmpty() ? classPath : set.processorPath()),
                ClassLoader.getPlatformClassLoader());
        return new Javac(compiler, files, set, processors);
    }

    Result compile(Set<Path> sources) {
        StringWriter messages = new StringWriter();
        Recorder recorder = new Recorder(sources);
        List<String> options = new ArrayList<>(List.of("-g", "-nowarn", "-Xmaxerrs", "20"));
        options.addAll(set.compilerOptions());
        JavaCompiler.CompilationTask task =
                compiler.getTask(messages, recorder, null, options, null, files.getJavaFileObjectsFromPaths(sources));
        task.setProcessors(ServiceLoader.load(Processor.class, processors).stream()
                .filter(found -> set.processors().isEmpty()
                        || set.processors().contains(found.type().getName()))
                .map(ServiceLoader.Provider::get)
                .toList());
        String errors;
        try {
            errors = task.call() ? "" : messages.toString();
        } catch (RuntimeException crash) {
            errors = messages + "The compiler or an annotation processor crashed: "
                    + NestedExceptionUtils.getMostSpecificCause(crash);
        }
        return new Result(errors, recorder.outputs, recorder.generated);
    }

    /** Notes which files a compilation writes. */
    private final class Recorder extends ForwardingJavaFileManager<JavaFileManager> {

        private final Set<Path> sources;
        private final Map<Path, Set<Path>> outputs = new HashMap<>();
        private final Set<Path> generated = new HashSet<>();

        Recorder(Set<Path> sources) {
            super(files);
            this.sources = sources;
        }

        @Override
        public JavaFileObject getJavaFileForOutput(
                Location location, String name, JavaFileObject.Kind kind, @Nullable FileObject sibling)
                throws IOException {
            JavaFileObject file = super.getJavaFileForOutput(location, name, kind, sibling);
            Path source = sibling == null ? null : Path.of(sibling.toUri());
            boolean isCompiled =
                    location == StandardLocation.CLASS_OUTPUT && source != null && sources.contains(source);
            (isCompiled ? outputs.computeIfAbsent(source, any -> new HashSet<>()) : generated)
                    .add(Path.of(file.toUri()));
            return file;
        }

        @Override
        public FileObject getFileForOutput(
                Location location, String packageName, String name, @Nullable FileObject sibling) throws IOException {
            FileObject file = super.getFileForOutput(location, packageName, name, sibling);
            // Boot's processor asks for its files in any compilation, and merges what it finds there.
            if (!name.contains("spring-configuration-metadata")) {
                generated.add(Path.of(file.toUri()));
            }
            return file;
        }
    }
}
