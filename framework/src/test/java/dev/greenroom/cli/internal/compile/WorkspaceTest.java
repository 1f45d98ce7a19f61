package dev.greenroom.cli.internal.compile;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.asm.ClassWriter;
import org.springframework.asm.Opcodes;
import org.springframework.util.FileSystemUtils;

/** A project in Maven's layout, as the {@code watch} command finds it with no plugin. */
class WorkspaceTest {

    @TempDir
    Path project;

    @TempDir
    Path copies;

    private Workspace workspace;
    private Instant clock = Instant.now();

    /** Each file is newer than the last, however coarse the file system's clock is. */
    private Path save(String name, byte[] content) throws IOException {
        Path file = project.resolve(name);
        Files.createDirectories(file.getParent());
        clock = clock.plusSeconds(1);
        return Files.setLastModifiedTime(Files.write(file, content), FileTime.from(clock));
    }

    private Path save(String name, String content) throws IOException {
        return save(name, content.getBytes(StandardCharsets.UTF_8));
    }

    private Workspace.Update watch(Path... processorPath) throws IOException {
        List<SourceSet> sets = ConventionalLayout.of(
                List.of(project.resolve("target/test-classes"), project.resolve("target/classes")),
                List.of(processorPath));
        workspace =
                Workspace.create(new Project(sets, List.of(), List.of(), List.of()), List.of(project), copies, true);
        return workspace.update();
    }

    private List<String> files() {
        return workspace.contents().keySet().stream()
                .map(file -> file.getFileName().toString())
                .toList();
    }

    private Path copyOf(String name) {
        return workspace.contents().keySet().stream()
                .filter(file -> file.endsWith(name))
                .findFirst()
                .orElseThrow();
    }

    private Object constant(String type, String name) throws Exception {
        try (URLClassLoader loader = new URLClassLoader(Workspace.urlsOf(workspace.folders()), null)) {
            return loader.loadClass(type).getField(name).get(null);
        }
    }

    @Test
    void aConstantReachesAllThatInlinedItEvenAfterAnError() throws Exception {
        save("src/main/java/Price.java", "public interface Price { int NET = 1; }");
        save("src/main/java/Tax.java", "public interface Tax extends Price {}");
        save("src/main/java/Other.java", "class Other {}");
        save("src/test/java/Total.java", "public interface Total { int SUM = Tax.NET + 10; }");
        watch();
        Map<Path, Stamp> before = workspace.contents();

        save("src/main/java/Price.java", "public interface Price { int NET = ; }");
        assertThat(workspace.update().obstacle()).contains("Price.java:1: error");
        assertThat(workspace.update().obstacle()).contains("Price.java:1: error");
        save("src/main/java/Price.java", "public interface Price { int NET = 2; }");

        assertThat(workspace.update().obstacle()).isEmpty();
        assertThat(constant("Total", "SUM")).isEqualTo(12);
        assertThat(Stamp.differences(before, workspace.contents())).doesNotContain(copyOf("Other.class"));
    }

    @Test
    void whatIsDeletedDoesNotComeBackFromTheBuildsFolder() throws IOException {
        Path old = save("src/main/java/Old.java", "class Old { class Inner {} } class Second {}");
        save("src/main/java/User.java", "class User { Second second; }");
        Path page = save("src/main/resources/page.html", "page");
        save("target/classes/page.html", "page");
        save("target/classes/Old.class", classFrom("Old", "Old.java"));
        save("target/classes/build-info.properties", "made by the build");
        watch();

        Files.delete(old);
        Files.delete(page);
        assertThat(workspace.update().obstacle()).contains("User.java:1: error: cannot find symbol");
        save("src/main/java/User.java", "class User {}");

        assertThat(workspace.update().obstacle()).isEmpty();
        assertThat(files()).containsExactlyInAnyOrder("User.class", "build-info.properties");
    }

    @Test
    void aFolderGoesWithItsLastResourceAndAFileMayTakeItsName() throws IOException {
        Path page = save("src/main/resources/help/pages/index.html", "page");
        watch();

        FileSystemUtils.deleteRecursively(page.getParent().getParent());
        save("src/main/resources/help", "text");

        assertThat(workspace.update().obstacle()).isEmpty();
        assertThat(copyOf("help")).hasContent("text");
    }

    @Test
    void theBuildsCopyOfAResourceServesUntilItIsEdited() throws IOException {
        save("src/main/resources/version.txt", "@version@");
        save("target/classes/version.txt", "7");
        watch();
        assertThat(copyOf("version.txt")).hasContent("7");

        save("src/main/resources/version.txt", "8");
        workspace.update();

        assertThat(copyOf("version.txt")).hasContent("8");
    }

    @Test
    void kotlinWaitsForTheIdeAndJavaDoesNot() throws IOException {
        save("src/main/java/Plain.java", "class Plain {}");
        save("src/test/kotlin/Cart.kt", "class Cart");
        save("target/test-classes/Cart.class", classFrom("Cart", "Cart.kt"));
        assertThat(watch().obstacle()).isEmpty();

        save("src/test/kotlin/Cart.kt", "class Cart; class Line");
        save("target/classes/Plain.class", classFrom("Plain", "Plain.java"));
        assertThat(workspace.update().obstacle()).contains("Cart.kt", "build the project in your IDE");

        save("target/test-classes/Line.class", classFrom("Line", "Cart.kt"));
        assertThat(workspace.update()).isEqualTo(new Workspace.Update(Set.of(Path.of("Line.class")), ""));
        save("target/classes/Plain.class", classFrom("Plain", "Plain.java"));
        assertThat(workspace.isOutOfDate()).isTrue();
        assertThat(workspace.update().changed()).isEmpty();

        Files.delete(project.resolve("src/test/kotlin/Cart.kt"));
        workspace.update();
        assertThat(files()).containsExactly("Plain.class");
    }

    @Test
    void aProcessorThatGathersSeesAllSources() throws Exception {
        Path processor = save("tool/Counter.java", """
                import java.util.Set;
                import javax.annotation.processing.*;
                import javax.lang.model.element.TypeElement;

                @SupportedAnnotationTypes("java.lang.Deprecated")
                public class Counter extends AbstractProcessor {
                    public boolean process(Set<? extends TypeElement> found, RoundEnvironment round) {
                        if (!found.isEmpty()) {
                            try (var out = processingEnv.getFiler().createSourceFile("Count").openWriter()) {
                                out.write("public interface Count { int N = " + round.getRootElements().size() + "; }");
                            } catch (java.io.IOException e) {
                                throw new IllegalStateException(e);
                            }
                        }
                        return false;
                    }
                }""");
        assertThat(ToolProvider.getSystemJavaCompiler()
                        .run(null, null, null, "-proc:none", "-cp", "", processor.toString()))
                .isZero();
        save("tool/META-INF/services/javax.annotation.processing.Processor", "Counter");
        save("src/main/java/A.java", "class A {}");
        watch(processor.getParent());

        save("src/main/java/B.java", "@Deprecated class B {}");
        save("src/test/java/Seen.java", "public interface Seen { int N = Count.N; }");
        assertThat(workspace.update().obstacle()).isEmpty();
        assertThat(constant("Seen", "N")).isEqualTo(2);

        save("src/main/java/C.java", "class C {}");
        assertThat(workspace.update().obstacle()).isEmpty();
        assertThat(constant("Seen", "N")).isEqualTo(3);
    }

    @Test
    void aChangedBuildStopsTheRunsUntilItIsRestored() throws IOException {
        save("pom.xml", "one");
        watch();

        save("pom.xml", "two");
        assertThat(workspace.update().obstacle()).contains("pom.xml", "start watch mode again");
        save("pom.xml", "one");
        assertThat(workspace.update().obstacle()).isEmpty();
        save("lombok.config", "lombok.accessors.fluent = true");
        assertThat(workspace.update().obstacle()).contains("lombok.config");
    }

    private static byte[] classFrom(String name, String source) {
        ClassWriter writer = new ClassWriter(0);
        writer.visit(Opcodes.V17, Opcodes.ACC_PUBLIC, name, null, "java/lang/Object", null);
        writer.visitSource(source, null);
        return writer.toByteArray();
    }
}
