package dev.greenroom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.nio.file.Path;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ArchitectureTest {

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.greenroom");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            env           |
            fixture       | env
            browser       | env fixture
            inspect       | env fixture browser
            page          | env fixture browser inspect
            component     | env page
            auth          | env fixture browser
            expect        | env fixture browser
            network       | env fixture browser
            evidence      | env fixture browser network
            report        | env fixture
            database      | env fixture
            cleanup       | env fixture database
            file          | env
            seed          | env file fixture database cleanup
            data          | env file fixture database cleanup seed
            autoconfigure | env fixture browser inspect page auth expect network evidence database cleanup seed data
            cli           | env fixture browser report database cleanup
            junit         | env fixture browser inspect page auth evidence report database cleanup seed data autoconfigure
            """)
    void importsRunOnlyDownward(String layer, String below) {
        List<String> allowed = List.of((layer + " " + below).split(" "));
        classes()
                .that()
                .resideInAPackage("dev.greenroom." + layer + "..")
                .should()
                .onlyDependOnClassesThat(DescribedPredicate.describe("are in " + allowed, type -> {
                    String[] name = type.getPackageName().split("\\.");
                    return !type.getPackageName().startsWith("dev.greenroom")
                            || (name.length > 2 && allowed.contains(name[2]));
                }))
                .check(MAIN);
    }

    @Test
    void packagesFormNoCycle() {
        slices().matching("dev.(**)").should().beFreeOfCycles().check(MAIN);
    }

    @Test
    void theApiMentionsNoInternalType() {
        DescribedPredicate<JavaClass> api = DescribedPredicate.describe(
                "are API",
                type -> !type.getPackageName().matches(".*\\.(internal|autoconfigure)")
                        && Stream.iterate(
                                        type,
                                        Objects::nonNull,
                                        inner -> inner.getEnclosingClass().orElse(null))
                                .allMatch(each -> each.getModifiers().contains(JavaModifier.PUBLIC)));
        assertThat(MAIN.that(api).stream()
                        .flatMap(type -> type.getAllMembers().stream())
                        .filter(member -> !Collections.disjoint(
                                member.getModifiers(), Set.of(JavaModifier.PUBLIC, JavaModifier.PROTECTED)))
                        .filter(member -> member.getAllInvolvedRawTypes().stream()
                                .anyMatch(type -> type.getPackageName().matches("dev.greenroom.*internal"))))
                .isEmpty();
    }

    @Test
    void theJarHoldsNothingThatCouldShadowAUsersFile() throws Exception {
        Path root = Path.of(GreenroomTest.class
                .getProtectionDomain()
                .getCodeSource()
                .getLocation()
                .toURI());

        assertThat(root.toFile().list()).containsExactlyInAnyOrder("dev", "META-INF");
        assertThat(root.resolve("META-INF").toFile().list())
                .containsExactlyInAnyOrder(
                        "LICENSE", "services", "spring", "spring.factories", "spring-configuration-metadata.json");
    }

    @Test
    void theDataSideKnowsNoBrowser() {
        noClasses()
                .that()
                .resideInAnyPackage("..database..", "..cleanup..", "..seed..", "..data..")
                .should()
                .dependOnClassesThat()
                .resideInAPackage("com.microsoft.playwright..")
                .check(MAIN);
    }

    @Test
    void theBrowserSideKnowsNoDatabase() {
        noClasses()
                .that()
                .resideInAnyPackage(
                        "..browser..",
                        "..inspect..",
                        "..page..",
                        "..component..",
                        "..auth..",
                        "..expect..",
                        "..network..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage("java.sql..", "javax.sql..")
                .check(MAIN);
    }
}
