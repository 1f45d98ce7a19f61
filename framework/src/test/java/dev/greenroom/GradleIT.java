package dev.greenroom;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.report.Attempt;
import dev.greenroom.report.Status;
import dev.greenroom.report.TestResult;
import dev.greenroom.support.GradleProject;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;

/** Real builds of {@code src/it/gradle}, all in one daemon. */
@Isolated
class GradleIT {

    @TempDir
    static Path daemons;

    @TempDir
    Path folder;

    GradleProject project;

    @BeforeEach
    void copy() throws IOException {
        project = GradleProject.copy(folder, daemons);
    }

    @AfterAll
    static void stopTheDaemon() throws IOException {
        GradleProject.stop(daemons);
    }

    private TestResult greeting() {
        return project.results("greenroom").tests().stream()
                .filter(test -> test.name().endsWith("greets"))
                .findFirst()
                .orElseThrow();
    }

    @Test
    void theProjectHasTheManualsLines() throws IOException {
        String manual = Files.readString(Path.of(System.getProperty("consumers"), "../../docs/gradle.md"));

        assertThat(Pattern.compile("(?s)```kotlin\n(.*?)```").matcher(manual).results())
                .isNotEmpty()
                .allSatisfy(lines ->
                        assertThat(folder.resolve("build.gradle.kts")).content().contains(lines.group(1)));
    }

    @Test
    void forksMakeOneRunAndAFailureCanBeReplayed() throws IOException {
        Files.writeString(folder.resolve("pom.xml"), "<project/>");

        String output = project.with("FAILURES", 1).build("test").fails();

        Attempt failed = greeting().attempts().get(0);
        assertThat(output)
                .containsSubsequence(
                        "Error:    The greeting is too curt",
                        "At:       HomeTest.java:",
                        "build/greenroom/HomeTest.Heading/greets/attempt-1/failure.md",
                        "Replay:   gradle test --tests 'greeting.HomeTest$Heading.greets' -Dgreenroom.seed=",
                        "Greenroom: 1 passed, 1 failed",
                        "build/greenroom/report/index.html")
                .doesNotContain("Note:", "Started HomeTest");
        assertThat(folder.resolve("build/greenroom/parts").toFile().list((parent, name) -> name.endsWith(".jsonl")))
                .as("a part for each fork")
                .hasSize(2);
        assertThat(folder.resolve("target")).doesNotExist();

        project.with("FAILURES", 0).paste(failed.replay()).passes();

        assertThat(project.results("greenroom").tests())
                .as("a new run in the same daemon")
                .hasSize(1);
        assertThat(greeting().attempts())
                .singleElement()
                .extracting(Attempt::annotations)
                .isEqualTo(failed.annotations());
    }

    @Test
    void aRetryInAnotherJvmIsTheSecondAttemptWithTheSameData() throws IOException {
        project.with("FAILURES", 1)
                .build("test --tests 'greeting.HomeTest*Heading.greets' -Pretries=1")
                .passes();

        List<Attempt> attempts = greeting().attempts();
        assertThat(greeting().status()).isEqualTo(Status.FLAKY);
        assertThat(attempts).map(Attempt::number).containsExactly(1, 2);
        assertThat(attempts.get(1).annotations()).isEqualTo(attempts.get(0).annotations());
        assertThat(folder.resolve("build/greenroom/HomeTest.Heading/greets/attempt-1/screenshot.png"))
                .exists();
        assertThat(folder.resolve("build/greenroom/HomeTest.Heading/greets/attempt-2/trace.zip"))
                .exists();

        assertThat(project.build("test --tests '*HomeTest*' -Pretries=1 -Dgreenroom.fail-on-flaky")
                        .fails())
                .contains("0 passed, 0 failed, 1 flaky");
    }

    @Test
    void eachTaskKeepsItsResultsAndTheCommandMergesThem() throws IOException {
        project.build("smokeTest -Dgreenroom.project=desktop,phone").passes();
        project.build("test --tests '*VersionTest'").passes();

        assertThat(project.results("greenroom-smokeTest").tests())
                .map(TestResult::project)
                .containsExactly("desktop", "phone");
        assertThat(project.build("greenroom --args='merge-reports build/greenroom build/greenroom-smokeTest'")
                        .passes())
                .contains("Greenroom: 3 passed");
        assertThat(project.results("greenroom").tests()).hasSize(3);
    }

    @Test
    void aProjectKeepsItsBoot3() throws IOException {
        project.build("test -PbootVersion=3.5.16").passes();

        assertThat(project.results("greenroom").tests())
                .map(TestResult::status)
                .containsExactly(Status.PASSED, Status.PASSED);
    }

    @Test
    void anEmptyShardPasses() throws IOException {
        project.build("test -Dgreenroom.shard=999/999").passes();

        assertThat(project.results("greenroom").shards()).containsExactly("999/999");
        assertThat(project.results("greenroom").tests()).isEmpty();
    }
}
