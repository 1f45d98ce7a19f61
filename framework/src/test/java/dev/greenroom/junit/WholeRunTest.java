package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.database.internal.ConnectionSettings;
import dev.greenroom.database.internal.Database;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.Fork;
import dev.greenroom.support.internal.Directories;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import javax.sql.DataSource;
import org.junit.jupiter.api.ClassOrderer;
import org.junit.jupiter.api.Disabled;
import org.junit.jupiter.api.Nested;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestClassOrder;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.test.context.TestPropertySource;

/** What only shows over a whole run, each in a JVM of its own. */
class WholeRunTest {

    @TempDir
    Path folder;

    @GreenroomTest
    static class ParallelTestCase {
        static final Set<Browser> BROWSERS = ConcurrentHashMap.newKeySet();
        static final Set<Browser> IN_USE = ConcurrentHashMap.newKeySet();
        static final CountDownLatch BOTH_RUNNING = new CountDownLatch(2);

        @TestConfiguration
        static class Beans {
            @WorkerFixture(auto = true)
            AutoCloseable slot() {
                return () -> System.out.println("worker ended; browsers: " + BROWSERS.size());
            }
        }

        static void use(Page page) throws InterruptedException {
            Browser browser = page.context().browser();
            BROWSERS.add(browser);
            assertThat(IN_USE.add(browser)).isTrue();
            BOTH_RUNNING.countDown();
            assertThat(BOTH_RUNNING.await(1, TimeUnit.MINUTES)).isTrue();
            assertThat(page.evaluate("window.n = (window.n ?? 0) + 1")).isEqualTo(1);
            IN_USE.remove(browser);
        }

        @RepeatedTest(6)
        void outer(Page page) throws InterruptedException {
            use(page);
        }

        /** With room for one context only, this evicts the outer one. */
        @Nested
        @TestPropertySource(properties = "another=context")
        class InAnotherContext {
            @RepeatedTest(6)
            void inner(Page page) throws InterruptedException {
                use(page);
            }
        }
    }

    @Test
    void twoWorkersShareTwoBrowsersAcrossContexts() throws IOException {
        Path temporary = Files.createDirectory(folder.resolve("temporary"));
        try (Fork run = Fork.start(folder, ParallelTestCase.class, "-Dgreenroom.workers=2", "TMPDIR=" + temporary)) {
            assertThat(run.passes().lines().filter(line -> line.startsWith("worker ended")))
                    .hasSizeBetween(2, 4)
                    .containsOnly("worker ended; browsers: 2");
        }
        assertThat(temporary).isEmptyDirectory();
    }

    @GreenroomTest
    @TestClassOrder(ClassOrderer.ClassName.class)
    static class EvictionTestCase {
        @TestConfiguration
        static class Beans {
            @WorkerFixture(auto = true)
            AutoCloseable slot(Environment environment, Browser browser) {
                System.out.println("> made " + environment.getProperty("name", "outer"));
                ParallelTestCase.BROWSERS.add(browser);
                return () -> System.out.println("> ended " + environment.getProperty("name", "outer")
                        + " with browsers: " + ParallelTestCase.BROWSERS.size());
            }
        }

        @Test
        void outer(Page page) {
            assertThat(page.evaluate("1")).isEqualTo(1);
        }

        @Nested
        @TestPropertySource(properties = "name=inner")
        class Inner {
            @Test
            void inner(Page page) {
                assertThat(page.evaluate("1")).isEqualTo(1);
            }
        }
    }

    @Test
    void anEvictedContextTakesItsFixturesButNotTheBrowser() throws IOException {
        try (Fork run = Fork.start(folder, EvictionTestCase.class, "-Dspring.test.context.cache.maxSize=1")) {
            assertThat(run.passes().lines().filter(line -> line.startsWith("> ")))
                    .containsExactly(
                            "> made outer",
                            "> ended outer with browsers: 1",
                            "> made inner",
                            "> ended inner with browsers: 1");
        }
    }

    @GreenroomTest(properties = {"greenroom.assertion-timeout=1ms", "greenroom.output-folder=own"})
    static class OwnSettingsTestCase {

        @Test
        void fails(Page page) {
            PlaywrightAssertions.assertThat(page.locator("p")).isVisible();
        }
    }

    @Test
    void aTestCannotChangeWhatTheWholeRunShares() throws IOException {
        try (Fork run = Fork.start(folder, OwnSettingsTestCase.class, "-Dgreenroom.assertion-timeout=123ms")) {
            assertThat(run.fails())
                    .contains(
                            "with timeout 123ms",
                            "Evidence: target/greenroom/",
                            "OwnSettingsTestCase.fails: the page is blank: navigate first");
        }
        assertThat(folder.resolve("own")).doesNotExist();
    }

    @GreenroomTest
    static class IdleTestCase {
        @Test
        @Disabled
        void wouldNeedABrowser(Page page) {
            page.navigate("/");
        }

        @Test
        void startsNothing(ApplicationContext context) {
            assertThat(ProcessHandle.current().descendants()).isEmpty();
            assertThat(context.getBeanNamesForType(DataSource.class)).isEmpty();
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {IdleTestCase.class, NoDataSourceTestCase.class})
    void aTestThatAsksForNothingStartsNothing(Class<?> testCase) throws IOException {
        try (Fork run = Fork.start(
                folder, testCase, "GREENROOM_HOME=" + folder.resolve("home"), "-Dgreenroom.database.embedded=true")) {
            run.passes();
        }
        assertThat(folder.resolve("home")).doesNotExist();
    }

    @GreenroomTest(classes = NoDataSourceTestCase.Application.class)
    static class NoDataSourceTestCase extends IdleTestCase {
        @EnableAutoConfiguration(exclude = DataSourceAutoConfiguration.class)
        static class Application {}
    }

    @GreenroomTest(classes = HeadStartTestCase.Application.class, properties = "greenroom.database.embedded=true")
    static class HeadStartTestCase {

        @EnableAutoConfiguration
        static class Application {

            /** Holds Spring up before it has made any bean. */
            @Bean
            static BeanFactoryPostProcessor waitsForBoth() {
                return beans -> await().atMost(Duration.ofMinutes(1))
                        .until(() -> ProcessHandle.current()
                                        .descendants()
                                        .anyMatch(process -> process.info()
                                                .commandLine()
                                                .orElse("")
                                                .contains("--headless"))
                                && Files.exists(Directories.home().resolve("initdb")));
            }
        }

        @Test
        void findsAnEmptyDatabase(Page page, JdbcTemplate sql, Environment environment) {
            sql.execute("CREATE TABLE only_once ()");
            System.out.println(
                    "> " + sql.queryForObject("SELECT system_identifier FROM pg_control_system()", String.class));
            System.out.println(">> "
                    + Database.of(
                                    Run.current(),
                                    ConnectionSettings.find(environment, () -> null)
                                            .orElseThrow())
                            .identity()
                            .split(" ")[1]);
        }
    }

    @Test
    void browserAndDatabaseStartWhileSpringLoadsAndRunsShareATemplate() throws IOException {
        Path home = Files.createDirectory(folder.resolve("home"));
        Files.createSymbolicLink(
                home.resolve("driver"),
                Files.createDirectories(Directories.home().resolve("driver")));
        List<String> lines = new ArrayList<>();
        try (Fork one = Fork.start(
                        Files.createDirectory(folder.resolve("one")),
                        HeadStartTestCase.class,
                        "GREENROOM_HOME=" + home);
                Fork other = Fork.start(
                        Files.createDirectory(folder.resolve("other")),
                        HeadStartTestCase.class,
                        "GREENROOM_HOME=" + home)) {
            lines.addAll((one.passes() + other.passes()).lines().toList());
            try (Fork later = Fork.start(folder, HeadStartTestCase.class, "GREENROOM_HOME=" + home)) {
                lines.addAll(later.passes().lines().toList());
            }
            assertThat(home.resolve("initdb").toFile().list()).hasSize(1);
        }

        List<String> clusters =
                lines.stream().filter(line -> line.startsWith("> ")).toList();
        assertThat(clusters.get(2)).as("a copy of one of the first two").isIn(clusters.subList(0, 2));
        assertThat(lines).filteredOn(line -> line.startsWith(">> ")).hasSize(3).doesNotHaveDuplicates();
    }

    @GreenroomTest(properties = "greenroom.database.embedded=true")
    static class HangingTestCase {
        @Test
        void hangs(Page page, Environment environment) throws Exception {
            try (Connection connection = DriverManager.getConnection(environment.getProperty("spring.datasource.url"));
                    ResultSet folder = connection.createStatement().executeQuery("SHOW data_directory")) {
                assertThat(connection.getMetaData().getDatabaseMajorVersion()).isGreaterThanOrEqualTo(18);
                folder.next();
                System.out.println("data=" + folder.getString(1) + " ready");
            }
            if (Boolean.getBoolean("hang")) {
                page.waitForFunction("false");
            }
        }
    }

    @Test
    void nothingOutlivesAKilledRunForGood() throws IOException {
        Path data;
        List<ProcessHandle> processes;
        try (Fork killed =
                Fork.start(folder, HangingTestCase.class, "-Dhang=true").awaitOutput(" ready")) {
            data = Path.of(killed.output().replaceAll("(?s).*data=(.*) ready.*", "$1"));
            processes = new ArrayList<>(killed.handle().descendants().toList());
            assertThat(processes).as("the driver and the browser").hasSizeGreaterThan(1);
            processes.add(ProcessHandle.of(Long.parseLong(
                            Files.readAllLines(data.resolve("postmaster.pid")).get(0)))
                    .orElseThrow());
        }

        try (Fork next = Fork.start(folder, HangingTestCase.class)) {
            next.passes();
        }

        assertThat(data).doesNotExist();
        // A zombie, which a container may never collect, has no command.
        await().untilAsserted(() -> assertThat(processes)
                .noneMatch(
                        process -> process.isAlive() && process.info().command().isPresent()));
    }
}
