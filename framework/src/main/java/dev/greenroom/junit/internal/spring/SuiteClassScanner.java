package dev.greenroom.junit.internal.spring;

import static java.util.stream.Collectors.toCollection;

import dev.greenroom.data.Factory;
import dev.greenroom.fixture.internal.FixtureRegistrar;
import dev.greenroom.page.PageComponent;
import dev.greenroom.page.PageObject;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.internal.Directories;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.test.context.TestComponent;
import org.springframework.core.io.ByteArrayResource;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.classreading.SimpleMetadataReaderFactory;
import org.springframework.stereotype.Component;
import org.springframework.util.ClassUtils;

/** Finds a project's page objects, components, factories and fixtures, whichever package they are in. */
final class SuiteClassScanner {

    private record Found(Set<String> names) {}

    private SuiteClassScanner() {}

    static Set<String> greenroomTypes(Run run) {
        return run.state()
                .shared(
                        Found.class,
                        () -> new Found(Directories.onClassPath().stream()
                                .flatMap(root -> scan(root, "dev/greenroom/", SuiteClassScanner::isGreenroomType))
                                .collect(toCollection(TreeSet::new))))
                .names();
    }

    /**
     * For a suite with no application, and so no component scan: finds the components in the tests' own classpath
     * folder.
     */
    static List<String> componentsBeside(Class<?> testClass) {
        String file = testClass.getName().replace('.', '/') + ".class";
        return Directories.onClassPath().stream()
                .filter(root -> Files.exists(root.resolve(file)))
                .flatMap(root -> scan(
                        root,
                        "",
                        type -> !type.hasEnclosingClass()
                                && !type.isAnnotated(TestComponent.class.getName())
                                && !type.isAnnotated(SpringBootConfiguration.class.getName())))
                .toList();
    }

    private static boolean isGreenroomType(AnnotationMetadata type) {
        // A nested configuration belongs to its test, and Spring registers it there.
        return type.isAnnotated(PageObject.class.getName())
                || type.isAnnotated(PageComponent.class.getName())
                || Factory.class.isAssignableFrom(ClassUtils.resolveClassName(type.getClassName(), null))
                || (!type.hasEnclosingClass() && FixtureRegistrar.areDeclaredBy(type));
    }

    /** A class file that lacks the text is not parsed, which keeps this cheap in a large application. */
    private static Stream<String> scan(Path root, String mentioning, Predicate<AnnotationMetadata> wanted) {
        MetadataReaderFactory readers = new SimpleMetadataReaderFactory();
        List<String> found = new ArrayList<>();
        try (Stream<Path> files = Files.walk(root)) {
            for (Path file : files.filter(path -> path.toString().endsWith(".class"))
                    .sorted()
                    .toList()) {
                byte[] bytes = Files.readAllBytes(file);
                if (new String(bytes, StandardCharsets.ISO_8859_1).contains(mentioning)) {
                    AnnotationMetadata type = readers.getMetadataReader(new ByteArrayResource(bytes))
                            .getAnnotationMetadata();
                    if (type.isConcrete()
                            && type.isIndependent()
                            && type.isAnnotated(Component.class.getName())
                            && wanted.test(type)) {
                        found.add(type.getClassName());
                    }
                }
            }
        } catch (IOException e) {
            throw new UncheckedIOException("Cannot scan " + root, e);
        }
        return found.stream();
    }
}
