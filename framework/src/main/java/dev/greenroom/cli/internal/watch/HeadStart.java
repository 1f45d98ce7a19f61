package dev.greenroom.cli.internal.watch;

import dev.greenroom.cli.internal.compile.Stamp;
import dev.greenroom.cli.internal.compile.Workspace;
import dev.greenroom.junit.internal.spring.ClassSettings;
import dev.greenroom.junit.internal.spring.TestClasses;
import dev.greenroom.runtime.internal.Run;
import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;
import org.slf4j.LoggerFactory;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.test.context.BootstrapUtils;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.util.ClassUtils;

/**
 * Starts the next run's application while the user is still editing. Most edits change only a test, which that application
 * has not loaded, so the run then needs no restart and still has a new application and an empty database.
 */
final class HeadStart {

    /**
     * @param example the test class whose context is started
     * @param outlines those of the test classes that may change, from before they do
     */
    record Plan(Selection selection, String example, Map<String, byte[]> outlines) {}

    private final Plan plan;
    private final ProjectClassLoader loader;
    private final Workspace workspace;
    private final Map<Path, Stamp> contents;
    private boolean started;

    private HeadStart(Plan plan, ProjectClassLoader loader, Workspace workspace, Map<Path, Stamp> contents) {
        this.plan = plan;
        this.loader = loader;
        this.workspace = workspace;
        this.contents = contents;
    }

    /** Call it before a run's contexts close. Only a context that this run has loaded is started again. */
    static Optional<Plan> planAfter(Run run, Selection selection, List<String> testClasses, ProjectClassLoader loader) {
        if (Stream.of(
                        "platform.launcher.LauncherSessionListener",
                        "platform.launcher.TestExecutionListener",
                        "jupiter.api.extension.Extension")
                .anyMatch(hook -> loader.findResource("META-INF/services/org.junit." + hook) != null)) {
            return Optional.empty(); // it may set up what the application needs
        }
        Map<String, byte[]> outlines = new LinkedHashMap<>();
        testClasses.stream()
                .map(HeadStart::outermost)
                .distinct()
                .forEach(name -> TestOutline.of(name, loader).ifPresent(outline -> outlines.put(name, outline)));
        for (Map.Entry<String, byte[]> each : outlines.entrySet()) {
            Class<?> test = ClassUtils.resolveClassName(each.getKey(), loader);
            // Any other context depends on more of the test than its outline has.
            if (TestClasses.isGreenroomTest(test) && ClassSettings.of(run, test).hasApplication()) {
                MergedContextConfiguration ofOutline = configurationOf(each.getKey(), each.getValue(), loader);
                if (new TestContexts().isContextLoaded(ofOutline) && ofOutline.equals(configurationOf(test))) {
                    return Optional.of(new Plan(selection, each.getKey(), outlines));
                }
            }
        }
        return Optional.empty();
    }

    private static MergedContextConfiguration configurationOf(String name, byte[] outline, ProjectClassLoader loader) {
        return configurationOf(loader.define(name + TestOutline.SUFFIX, outline));
    }

    private static MergedContextConfiguration configurationOf(Class<?> test) {
        return BootstrapUtils.resolveTestContextBootstrapper(test).buildMergedContextConfiguration();
    }

    static HeadStart take(Plan plan, ProjectClassLoader loader, Workspace workspace) {
        HeadStart headStart = new HeadStart(plan, loader, workspace, workspace.contents());
        try {
            new TestContexts()
                    .loadContext(configurationOf(
                            plan.example(),
                            Objects.requireNonNull(plan.outlines().get(plan.example())),
                            loader));
            headStart.started = true;
        } catch (RuntimeException | LinkageError theRunWillReportIt) {
            LoggerFactory.getLogger(HeadStart.class).debug("The application did not start ahead", theRunWillReportIt);
        }
        return headStart;
    }

    /** Whether the application is exactly what a start would make now. */
    boolean serves(Selection selection) {
        return started
                && selection.pattern().equals(plan.selection().pattern())
                && Stamp.differences(contents, workspace.contents()).stream().allMatch(this::isUnnoticed);
    }

    private boolean isUnnoticed(Path changed) {
        Optional<String> found = workspace.folders().stream()
                .filter(folder ->
                        changed.startsWith(folder) && changed.toString().endsWith(".class"))
                .map(folder -> folder.relativize(changed)
                        .toString()
                        .replaceFirst("\\.class$", "")
                        .replace(File.separatorChar, '.'))
                .findFirst();
        if (found.isEmpty()) {
            return false;
        }
        String name = found.get();
        Optional<byte[]> now = loader.classFile(name);
        Optional<byte[]> loaded = loader.loadedFrom(name);
        if (loaded.isPresent()) {
            return Arrays.equals(loaded.get(), now.orElse(null));
        }
        byte[] outline = plan.outlines().get(outermost(name));
        if (outline == null) {
            return false;
        }
        return name.equals(outermost(name))
                ? Arrays.equals(outline, TestOutline.of(name, loader).orElse(null))
                : now.map(HeadStart::isNoBean).orElse(true);
    }

    /** A scan finds a nested class by its annotations, and a repository by its being an interface. */
    private static boolean isNoBean(byte[] classFile) {
        try {
            AnnotationMetadata type = new SimpleMetadataReaderFactory()
                    .getMetadataReader(new ByteArrayResource(classFile))
                    .getAnnotationMetadata();
            return !type.isInterface()
                    && type.getAnnotationTypes().stream().allMatch(name -> name.startsWith("org.junit."));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    private static String outermost(String className) {
        return className.replaceFirst("\\$.*", "");
    }
}
