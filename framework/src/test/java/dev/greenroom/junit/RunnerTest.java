package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.fixture.CurrentTest;
import dev.greenroom.fixture.ExpectedToFail;
import dev.greenroom.fixture.SkipOn;
import dev.greenroom.fixture.Slow;
import dev.greenroom.report.Status;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Fork;
import dev.greenroom.support.internal.TimeLimit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Execution;
import org.junit.jupiter.api.parallel.ExecutionMode;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Time-outs, projects and serial classes, each in a JVM of its own. */
class RunnerTest {

    @TempDir
    Path folder;

    @GreenroomTest(properties = "greenroom.database.embedded=true")
    @TestMethodOrder(MethodOrderer.MethodName.class)
    static class TroubleTestCase {
        static final Set<Browser> USED = new HashSet<>();

        @Autowired
        Page page;

        JdbcTemplate sql;

        @BeforeEach
        void seed(Environment environment, DatabaseSeeder seeder) {
            sql = new JdbcTemplate(new DriverManagerDataSource(environment.getProperty("spring.datasource.url")));
            sql.execute("CREATE TABLE IF NOT EXISTS thing (id serial PRIMARY KEY)");
            seeder.insert("thing", Map.of());
        }

        static List<String> browserProcesses() {
            return ProcessHandle.current()
                    .descendants()
                    .filter(process -> process.info().command().orElse("").contains("chrom"))
                    .map(process -> String.valueOf(process.pid()))
                    .toList();
        }

        void signal(String name) throws Exception {
            assertThat(USED.add(page.context().browser())).isTrue();
            new ProcessBuilder("sh", "-c", "kill -" + name + " " + String.join(" ", browserProcesses()))
                    .start()
                    .waitFor();
        }

        @Test
        @Timeout(1)
        void aHungPage() {
            assertThat(USED.add(page.context().browser())).isTrue();
            page.evaluate("for (;;);");
        }

        @Test
        void bCrashedBrowser() throws Exception {
            signal("KILL");
            page.evaluate("1");
        }

        @Test
        @Timeout(1)
        void cFrozenBrowser() throws Exception {
            signal("STOP");
            page.evaluate("1");
        }

        @Test
        void dAfterAllThat() {
            assertThat(USED).hasSize(3).doesNotContain(page.context().browser());
            assertThat(page.evaluate("1")).isEqualTo(1);
            assertThat(sql.queryForList("SELECT id FROM thing", Integer.class)).containsExactly(4);
        }
    }

    @Test
    void aBadBrowserFailsOneTestAndItsDataStillGoes() throws IOException {
        try (Fork run = Fork.start(folder, TroubleTestCase.class)) {
            assertThat(run.fails())
                    .contains("Greenroom: 1 passed, 3 failed, 0 flaky, 0 skipped", "Left behind: nothing");
            assertThat(Fork.results(folder).tests().get(3).status())
                    .as(run::output)
                    .isEqualTo(Status.PASSED);
        }
    }

    @GreenroomTest(properties = "greenroom.timeout=1s")
    static class EndlessTestCase {
        @Test
        void waits() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Test
        @Slow
        @ExpectedToFail
        void slowly() throws InterruptedException {
            new CountDownLatch(1).await();
        }
    }

    @GreenroomTest(properties = "greenroom.timeout=1s")
    static class EndlessHookTestCase {
        @BeforeAll
        static void waits() throws InterruptedException {
            new CountDownLatch(1).await();
        }

        @Test
        void neverRuns() {
            throw new AssertionError("ran");
        }
    }

    @Test
    void eachTestHasATimeOut() {
        assertThat(Cases.run(EndlessHookTestCase.class).failures())
                .singleElement()
                .isInstanceOf(TimeLimit.Exceeded.class);
        Cases cases = Cases.run(EndlessTestCase.class);

        assertThat(cases.failure("waits"))
                .hasMessage(
                        "RunnerTest.EndlessTestCase.waits timed out after 1 s\n  Action: increase greenroom.timeout, or find out what it is waiting for");
        assertThat(cases.failure("slowly")).hasMessageContaining("timed out after 3 s");
    }

    @GreenroomTest(properties = "greenroom.timeout=1ms")
    static class PausedTestCase {
        @Test
        void outlastsItsTimeOut() throws InterruptedException {
            assertThat(new CountDownLatch(1).await(200, TimeUnit.MILLISECONDS)).isFalse();
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "-Dgreenroom.debug=true",
                "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:0"
            })
    void debuggingLiftsTimeOuts(String debugging) throws IOException {
        try (Fork run = Fork.start(folder, PausedTestCase.class, debugging)) {
            assertThat(run.passes()).contains("1 passed");
        }
    }

    @GreenroomTest
    static class ProjectsTestCase {
        static final Set<ApplicationContext> CONTEXTS = ConcurrentHashMap.newKeySet();

        @ParameterizedTest
        @ValueSource(ints = {1, 2})
        @Tag("smoke")
        void sees(int number, Page page, CurrentTest test, ApplicationContext context) {
            CONTEXTS.add(context);
            assertThat(CONTEXTS).hasSize(1);
            System.out.println(
                    "> " + test.project() + " " + page.evaluate("[screen.width, navigator.language].join()"));
        }

        @Nested
        @Execution(ExecutionMode.SAME_THREAD)
        class Serial {
            static final Set<String> THREADS = ConcurrentHashMap.newKeySet();

            @RepeatedTest(3)
            @SkipOn(projects = "desktop")
            void oneAtATime() {
                THREADS.add(Thread.currentThread().getName());
                assertThat(THREADS).hasSize(1);
            }
        }
    }

    @Test
    void oneRunCoversSeveralProjectsInOneSpringContext() throws IOException {
        Files.writeString(Files.createDirectory(folder.resolve("config")).resolve("application.yml"), """
        greenroom:
          browser.locale: de-DE
          projects:
            desktop: { viewport: 1000x700, slow-mo: 1ms }
            phone: { device: Pixel 7, args: [--mute-audio], locale: fr-FR }
        """);
        try (Fork run = Fork.start(
                        folder, ProjectsTestCase.class, "-Dgreenroom.project=desktop,phone", "-Dgreenroom.workers=2");
                Fork wrong = Fork.start(folder, ProjectsTestCase.class, "-Dgreenroom.project=tablet")) {
            assertThat(run.passes().lines().filter(line -> line.startsWith("> ")))
                    .containsExactlyInAnyOrder(
                            "> desktop 1000,de-DE", "> desktop 1000,de-DE", "> phone 412,fr-FR", "> phone 412,fr-FR");
            assertThat(run.output())
                    .contains(
                            "7 passed, 0 failed, 0 flaky, 1 skipped",
                            "passed  [phone] RunnerTest.ProjectsTestCase.sees [2] ");
            assertThat(wrong.fails()).contains("There is no project \"tablet\"\n  Defined: desktop, phone");
        }
        assertThat(Fork.results(folder).tests())
                .filteredOn(test -> test.tags().contains("smoke"))
                .hasSize(4);
    }
}
