package dev.greenroom;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.report.TestResult;
import dev.greenroom.support.MavenProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Real builds on the oldest and the newest Spring Boot, with other test engines, and with tests that were there first. */
@Isolated
class StacksIT {

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"3.5.16", "4.2.0"})
    void existingTestsRunAsBeforeBesideParallelOnesOnPostgres(String boot) throws IOException {
        MavenProject project =
                MavenProject.copy("existing-tests", folder).onBoot(boot).with("SPRING_PROFILES_ACTIVE", "dev");
        Files.writeString(folder.resolve(".env"), "MAIL=compose");

        assertThat(project.build("test").passes())
                .contains(
                        "Tests run: 52, Failures: 0",
                        "in depot.SpringTest",
                        "in depot.StampedSuiteTest$Member",
                        "in depot.SkippedTest",
                        "Greenroom: 2 passed",
                        "Database:    embedded PostgreSQL");
    }

    @Test
    void everythingWorksOnBoot3() throws IOException {
        MavenProject project = MavenProject.copy("boot-3", folder);

        assertThat(project.build("test").fails())
                .contains(
                        "Tests run: 7, Failures: 1, Errors: 0", "Greenroom: 5 passed, 1 failed", "Left behind: nothing")
                .containsSubsequence("GET /tickets/0 answered 500", "NoSuchElementException", "at desk.Tickets.show");
    }

    @ParameterizedTest
    @CsvSource({"3.5.16, 7.22.2", "4.2.0, 8.1.0"})
    void eachCucumberScenarioIsATest(String boot, String cucumber) throws IOException {
        MavenProject project = MavenProject.copy("cucumber", folder).onBoot(boot);

        assertThat(project.build("test", "-Dcucumber.version=" + cucumber).fails())
                .contains("Left behind: nothing");

        Map<String, TestResult> tests =
                project.results().tests().stream().collect(toMap(TestResult::name, test -> test));
        assertThat(tests.values().stream().map(test -> test.name() + " " + test.status()))
                .containsExactlyInAnyOrder(
                        "Menu: A dish is listed Example #1.1 PASSED",
                        "Menu: A dish is listed Example #1.2 PASSED",
                        "Menu: The price is wrong FAILED",
                        "Menu: A soft assertion fails FAILED");
        TestResult wrong = tests.get("Menu: The price is wrong");
        assertThat(wrong.tags()).containsExactly("known-bug");
        assertThat(wrong.attempts().get(0).steps().stream().map(step -> step.title() + " " + step.failed()))
                .containsExactly("Given the dish \"Soup\" costs 4 false", "Then the page says \"Soup 3\" true");
        assertThat(wrong.attempts().get(0).files()).anyMatch(file -> file.endsWith(".png"));
        assertThat(folder.resolve("target/cucumber.xml")).content().contains("failures=\"2\"");

        String replay = wrong.attempts().get(0).replay();
        assertThat(replay).isEqualTo("mvn verify -Dtest=MenuTest -Dcucumber.filter.name='\\AThe.price.is.wrong\\z'");
        assertThat(project.build(("-Dcucumber.version=" + cucumber
                                        + replay.substring(3).replace("'", ""))
                                .split(" "))
                        .fails())
                .contains("Greenroom: 0 passed, 1 failed");
    }

    @Test
    void theInstalledPomStandsAlone() {
        assertThat(Path.of(
                        System.getProperty("localRepository"),
                        "dev/greenroom/greenroom/0.2.0-SNAPSHOT/greenroom-0.2.0-SNAPSHOT.pom"))
                .content()
                .contains("<version>3.5.0</version>")
                .doesNotContain("<parent>", "<developers>", "<scm>", "@", "${");
    }
}
