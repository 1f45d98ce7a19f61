package dev.greenroom;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaCodeUnit;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.util.ReflectionUtils;

class ArchitectureTest {

    private static final JavaClasses MAIN = new ClassFileImporter()
            .withImportOption(ImportOption.Predefined.DO_NOT_INCLUDE_TESTS)
            .importPackages("dev.greenroom");

    private static final Pattern INPUT_OR_OUTPUT = Pattern.compile(
            "(java.nio.file.Files|java.nio.channels.\\w+|java.sql.(Connection|\\w*Statement)|java.net.http.HttpClient|java.lang.ProcessBuilder|java.util.ServiceLoader"
                    + "|com.microsoft.playwright.(Playwright|Browser|BrowserContext|Page))\\.(?!getBy|chromium|firefox|webkit|locator\\()[a-z]\\w*\\(.*");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            support       |
            env           |
            runtime       | env
            fixture       | env runtime
            browser       | env runtime fixture
            inspect       | env runtime browser
            page          | env runtime fixture browser inspect
            component     | browser page
            auth          | env runtime fixture browser
            expect        | env runtime browser
            network       | env runtime fixture browser
            evidence      | runtime browser network
            report        | env runtime
            server        | env runtime
            database      | env runtime
            http          | env
            cleanup       | env runtime database http
            file          |
            seed          | file database http cleanup
            data          | env runtime file database cleanup seed
            autoconfigure | env runtime fixture browser inspect page auth expect network evidence server http cleanup seed data
            cli           | env runtime browser report database http cleanup junit
            junit         | env runtime fixture browser page auth expect evidence report database seed data autoconfigure
            """)
    void importsRunOnlyDownward(String layer, String below) {
        List<String> allowed = List.of(("support " + layer + " " + below).split(" "));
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
    void onlyEntryPointsLookUpTheRun() {
        noClasses()
                .that()
                .resideOutsideOfPackages("..junit.internal..", "..autoconfigure", "..cli..")
                .and()
                .doNotHaveSimpleName("Run")
                .should()
                .accessTargetWhere(DescribedPredicate.describe(
                        "is Run.current",
                        access -> access.getTarget().getFullName().endsWith(".Run.current()")))
                .check(MAIN);
    }

    /** State that a run changes belongs to the run. What is listed here is the JVM's, or a cache of what never changes. */
    @Test
    void staticStateIsOnlyWhatTheJvmShares() {
        assertThat(MAIN.stream()
                        .flatMap(type -> type.getFields().stream())
                        .filter(field -> field.getModifiers().contains(JavaModifier.STATIC)
                                && !field.getModifiers().contains(JavaModifier.SYNTHETIC)
                                && isMutable(field.reflect()))
                        .map(field -> field.getOwner().getSimpleName() + "." + field.getName()))
                .containsExactlyInAnyOrder(
                        "Run.current",
                        "Secrets.KNOWN",
                        "EmbeddedServer.url",
                        "EmbeddedServer.prepared",
                        "EmbeddedServer.stopper",
                        "PageScript.JOINED",
                        "WidgetEngine.EQUIPPED",
                        "GreenroomProperties.BOUND",
                        "SettingsValidator.TYPES",
                        "RunLease.HOST");
    }

    private static boolean isMutable(Field field) {
        ReflectionUtils.makeAccessible(field);
        return !Modifier.isFinal(field.getModifiers())
                || ReflectionUtils.getField(field, null)
                        .getClass()
                        .getName()
                        .matches(
                                "java.util.concurrent.(atomic|Concurrent|Copy).*|java.util.(\\w*(Hash|Tree|Array|Linked)\\w+|Collections.Sync.*)|.*SingletonSupplier");
    }

    @Test
    void constructorsDoNoInputOrOutput() {
        assertThat(MAIN.stream()
                        .flatMap(type -> type.getConstructors().stream())
                        .flatMap(constructor -> callsFrom(constructor, new HashSet<>())
                                .filter(call -> INPUT_OR_OUTPUT.matcher(call).matches())
                                .map(call -> constructor.getFullName() + " reaches " + call)))
                .isEmpty();
    }

    /** Follows calls through Greenroom's own code. A lambda runs later, and so does not count. */
    private static Stream<String> callsFrom(JavaCodeUnit caller, Set<JavaCodeUnit> seen) {
        return !seen.add(caller)
                ? Stream.empty()
                : caller.getCallsFromSelf().stream()
                        .filter(call -> !call.isDeclaredInLambda())
                        .flatMap(call -> call.getTargetOwner().getPackageName().startsWith("dev.greenroom")
                                ? call.getTarget().resolveMember().stream().flatMap(callee -> callsFrom(callee, seen))
                                : Stream.of(call.getTarget().getFullName()));
    }

    @Test
    void theApiMentionsNoInternalType() {
        DescribedPredicate<JavaClass> api = DescribedPredicate.describe(
                "are API",
                type -> !type.getPackageName().matches(".*\\.(internal|autoconfigure).*")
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
                                .anyMatch(type -> type.getPackageName().matches("dev.greenroom.*internal.*"))))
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
