package dev.greenroom.docs;

import static com.microsoft.playwright.options.AriaRole.LINK;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.contentOf;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Holds the manual to the code. It lives here because the examples use the shop's classes. */
class ManualTest {

    private static final Path ROOT = Path.of("..");
    private static final Path RECIPES = ROOT.resolve("docs/spring-recipes.md");
    private static final Pattern EXAMPLE = Pattern.compile("(?s)```java\n(.*?)```");
    private static final Pattern LINK = Pattern.compile("]\\((?!https?:)([^)#]*)(?:#([^)]+))?\\)");

    private static final String IMPORTS = imports("import %s.*;", """
            java.math java.time java.util com.microsoft.playwright org.junit.jupiter.api org.junit.jupiter.params
            org.springframework.boot.test.context org.springframework.core.io org.springframework.stereotype
            org.springframework.security.crypto.password
            dev.greenroom dev.greenroom.auth dev.greenroom.browser dev.greenroom.data dev.greenroom.expect dev.greenroom.file
            dev.greenroom.fixture dev.greenroom.inspect dev.greenroom.network dev.greenroom.page dev.greenroom.seed
            dev.greenroom.component dev.greenroom.server dev.greenroom.shop dev.greenroom.shop.data dev.greenroom.shop.pages""") + imports("import static %s.*;", """
            com.microsoft.playwright.assertions.PlaywrightAssertions com.microsoft.playwright.options.AriaRole
            org.assertj.core.api.Assertions dev.greenroom.expect.Metric dev.greenroom.expect.PageGuard.Problem
            dev.greenroom.file.DecimalMark dev.greenroom.inspect.ElementState dev.greenroom.inspect.Interaction
            dev.greenroom.shop.data.ProductFactory""");

    private static String imports(String form, String names) {
        return Stream.of(names.split("\\s+")).map(form::formatted).collect(joining("\n"));
    }

    private static List<Path> pages() throws IOException {
        try (Stream<Path> docs = Files.list(ROOT.resolve("docs"))) {
            return Stream.concat(Stream.of(ROOT.resolve("README.md"), ROOT.resolve("CONTRIBUTING.md")), docs)
                    .filter(file -> file.toString().endsWith(".md"))
                    .toList();
        }
    }

    private static List<MatchResult> examplesOn(Path page) throws IOException {
        return EXAMPLE.matcher(Files.readString(page)).results().toList();
    }

    @Test
    void everyExampleCompiles(@TempDir Path folder) throws IOException {
        List<String> files = new ArrayList<>();
        for (Path page : pages()) {
            if (page.equals(RECIPES)) {
                continue; // its examples belong to another application
            }
            for (MatchResult example : examplesOn(page)) {
                String name = page.getFileName().toString().replaceAll("\\W", "_") + "_" + example.start();
                files.add(Files.writeString(folder.resolve(name + ".java"), whole(name, example.group(1)))
                        .toString());
            }
        }
        assertThat(files).hasSizeGreaterThan(20);
        files.addAll(
                0,
                List.of(
                        "-proc:none",
                        "-encoding",
                        "UTF-8",
                        "-d",
                        folder.toString(),
                        "-cp",
                        System.getProperty("java.class.path")));

        ByteArrayOutputStream errors = new ByteArrayOutputStream();
        int exit = ToolProvider.getSystemJavaCompiler().run(null, null, errors, files.toArray(String[]::new));

        assertThat(exit).as("%s", errors).isZero();
    }

    /** An example is a whole file, or else some members, or else some statements. */
    private static String whole(String name, String example) {
        if (example.contains("import ")) {
            return example;
        }
        boolean members = Pattern.compile("(?m)^(@|public )").matcher(example).find();
        String ending = example.strip().endsWith("}") ? "" : "void annotated() {}";
        return "package dev.greenroom.docs;\n%s\nabstract class %s extends Surroundings {\n%s\n}"
                .formatted(IMPORTS, name, members ? example + ending : "void example() {\n" + example + "}");
    }

    @Test
    void theFirstTestIsTheStarters() throws IOException {
        String starter = Files.readString(ROOT.resolve("src/it/starter/src/test/java/starter/ProductTest.java"));

        assertThat(ROOT.resolve("docs/getting-started.md")).content(UTF_8).contains(starter);
    }

    /** RecipesIT compiles and runs that project. */
    @Test
    void everyRecipeIsInTheRecipesProject() throws IOException {
        List<String> sources;
        try (Stream<Path> files = Files.walk(ROOT.resolve("src/it/recipes/src"))) {
            sources = files.filter(file -> file.toString().endsWith(".java"))
                    .map(file -> unindented(contentOf(file.toFile(), UTF_8)))
                    .toList();
        }

        assertThat(examplesOn(RECIPES)).isNotEmpty().allSatisfy(example -> {
            String code = unindented(example.group(1));
            assertThat(sources)
                    .withFailMessage("No file in src/it/recipes has this example:%n%s", example.group(1))
                    .anyMatch(source -> source.contains(code));
        });
    }

    /** With a line break at each end, so that only whole lines match. */
    private static String unindented(String code) {
        return code.lines().map(String::stripLeading).collect(joining("\n", "\n", "\n"));
    }

    @Test
    void everyLinkLeadsSomewhere() throws IOException {
        for (Path page : pages()) {
            for (MatchResult link :
                    LINK.matcher(Files.readString(page)).results().toList()) {
                Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
                assertThat(target).as("a link in %s", page).exists();
                if (link.group(2) != null) {
                    assertThat(Files.readAllLines(target))
                            .as("the headings of %s, for %s", target, page)
                            .filteredOn(line -> line.startsWith("#"))
                            .map(line -> line.toLowerCase(Locale.ROOT)
                                    .replaceAll("[^\\w -]", "")
                                    .strip()
                                    .replace(' ', '-'))
                            .contains(link.group(2));
                }
            }
        }
    }
}
