package dev.greenroom.junit;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cli.Main;
import dev.greenroom.env.TestUser;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.env.internal.SiteUrls;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.Cases;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.context.ApplicationContext;
import org.springframework.core.env.Environment;
import org.springframework.test.context.ActiveProfiles;
import org.springframework.test.context.TestPropertySource;

class StartupChecksTest {

    @TempDir
    Path folder;

    @GreenroomTest
    static class OneTestCase {
        @Test
        void runs(TestUser user, Environment environment) {
            GreenroomProperties settings = GreenroomProperties.of(environment);
            assertThat(List.of(user.email(), user.password(), settings.timeout(), new SiteUrls(environment).apiUrl()))
                    .containsExactly(
                            "system@example.com",
                            "pa$$w0rd${B}",
                            Duration.ofSeconds(45),
                            "http://127.0.0.1:1/variable");
        }
    }

    static class OtherTestCase extends OneTestCase {}

    @ActiveProfiles("extra")
    static class ProfiledTestCase extends OneTestCase {
        @Test
        void hasBoth(ApplicationContext context) {
            assertThat(context.getEnvironment().getActiveProfiles()).containsExactly("extra", "staging");
        }
    }

    static class BothTestCase {
        @Test
        void runsBoth() {
            Cases cases = Cases.run(Map.of(), OneTestCase.class, OtherTestCase.class);
            System.out.println(cases.failures().size() + " failed " + cases.failures() + " and skipped "
                    + cases.skipped().values());
        }
    }

    @BeforeEach
    void defineStaging() throws IOException {
        Files.writeString(
                Files.createDirectory(folder.resolve("config")).resolve("application-staging.yml"),
                "greenroom: {base-url: '${BASE_URL}', timeout: 1s, api.token: '${API_TOKEN}'}");
    }

    @Test
    void theUsualNamesWorkWithTheRankOfTheirSourceAndTheRunSaysWhatItIs() throws IOException {
        try (LoopbackServer site = new LoopbackServer()) {
            Files.writeString(
                    folder.resolve(".env"),
                    "TEST_TIMEOUT=1\nGREENROOM_SEED=42\nAPI_TOKEN=x\nTEST_DATABASE_URL=postgres://me:hunter22@127.0.0.1:1/shop\n");
            Files.writeString(
                    folder.resolve(".env.staging"),
                    "BASE_URL=" + site.url()
                            + "\nTEST_TIMEOUT=45000\nGREENROOM_API_URL=http://127.0.0.1:1/file\nTEST_USER_PASSWORD='pa$$w0rd${B}'");

            assertThat(Fork.start(
                                    folder,
                                    ProfiledTestCase.class,
                                    "TEST_ENV=staging",
                                    "API_URL=http://127.0.0.1:1/variable",
                                    "GREENROOM_VERSION=7",
                                    "TEST_USER_EMAIL=variable@example.com",
                                    "-DTEST_USER_EMAIL=system@example.com")
                            .passes())
                    .contains("""
          Greenroom
            Environment: extra,staging
            Site:        %s
            Browser:     chromium
            Database:    jdbc:postgresql://127.0.0.1:1/shop
            Seed:        42
          """.formatted(site.url()))
                    .doesNotContain("hunter22");
        }
    }

    @Test
    void allFaultsOfTheSettingsComeAtOnce() throws IOException {
        assertThat(Fork.start(folder, OneTestCase.class, "-Dgreenroom.sed=1", "-Dgreenroom.api.timeout=soon")
                        .fails())
                .contains("There is no setting greenroom.sed", "greenroom.api.timeout has an invalid value")
                .doesNotContain("ConditionEvaluationException");
    }

    @GreenroomTest
    static class SeedingTestCase {

        @Test
        void seeds(DatabaseSeeder database) {
            database.insert("book", Map.of());
        }
    }

    @Test
    void aRemoteSiteDoesNotGetTheDevelopersDatabase() throws IOException {
        Files.writeString(
                folder.resolve("config/application.yml"),
                "spring.datasource.url: jdbc:postgresql://127.0.0.1:1/dev\ngreenroom: {database.embedded: true, check-site: false}");
        String remote = "BASE_URL=http://127.0.0.1:1";

        assertThat(Fork.start(folder, SeedingTestCase.class).fails())
                .contains("/dev, and not the embedded one, because spring.datasource.url is set");
        assertThat(Fork.start(folder, SeedingTestCase.class, remote).fails())
                .contains("Database:    none set", "Action: set TEST_DATABASE_URL")
                .doesNotContain("/dev");
        assertThat(Fork.start(
                                folder,
                                SeedingTestCase.class,
                                remote,
                                "SPRING_DATASOURCE_URL=jdbc:postgresql://127.0.0.1:1/meant")
                        .fails())
                .contains("Cannot connect to jdbc:postgresql://127.0.0.1:1/meant");
    }

    @GreenroomTest
    @TestPropertySource(properties = {"greenroom.database.embedded=true", "spring.datasource.url="})
    abstract static class EmbeddedBase {}

    @GreenroomTest(properties = "shop.currency=EUR")
    static class EuroTestCase extends EmbeddedBase {

        @Test
        void hasItsOwnSetting(Environment environment) {
            assertThat(environment.getProperty("shop.currency")).isEqualTo("EUR");
        }
    }

    @Test
    void aBaseClassKeepsASubclassWithSettingsOfItsOwnOffTheDevelopersDatabase() throws IOException {
        Files.writeString(
                folder.resolve("config/application.yml"), "spring.datasource.url: jdbc:postgresql://127.0.0.1:1/dev");

        assertThat(Fork.start(folder, EuroTestCase.class).passes())
                .contains("Database:    embedded PostgreSQL")
                .doesNotContain("/dev,");
        assertThat(Fork.start(
                                folder,
                                EuroTestCase.class,
                                "BASE_URL=http://127.0.0.1:1",
                                "http_proxy=",
                                "https_proxy=",
                                "HTTP_PROXY=",
                                "HTTPS_PROXY=")
                        .fails())
                .contains("The site cannot be reached");
    }

    @Test
    void browserSettingsThatClashAreAFault() throws IOException {
        assertThat(Fork.start(
                                folder,
                                BothTestCase.class,
                                "BASE_URL=http://127.0.0.1:1",
                                "-Dgreenroom.browser.cdp=http://127.0.0.1:1",
                                "-Dgreenroom.browser.engine=firefox",
                                "http_proxy=",
                                "https_proxy=",
                                "HTTP_PROXY=",
                                "HTTPS_PROXY=")
                        .passes())
                .contains("1 failed", "Only Chromium can be driven through CDP");
    }

    @Test
    void theSweepChecksItsSettingsToo() throws IOException {
        assertThat(Fork.start(folder, List.of(Main.class.getName(), "sweep"), "-Dgreenroom.cleanup.max-age=7d")
                        .fails())
                .contains("There is no setting greenroom.cleanup.max-age");
        assertThat(Fork.start(folder, List.of(Main.class.getName(), "sweep"), "TEST_ENV=stagin")
                        .fails())
                .contains("There is no environment \"stagin\"");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
      TEST_ENV=stagin                        | There is no environment "stagin"~  Known:  staging~  Action: correct the name
      -Dspring.profiles.active=staging       | Missing: API_TOKEN, for greenroom.api.token~           BASE_URL, for greenroom.base-url~  Action:  set them in the environment, or in .env.staging
      -Dgreenroom.browser.headles=false      | There is no setting greenroom.browser.headles~  Nearest: greenroom.browser.headless
      -Dgreenroom.projects.phone.devise=x    | Nearest: greenroom.browser.device
      GREENROOM_WORKER=2                     | Nearest: greenroom.workers
      -Dgreenroom.evidence.trace=always      | Action: set it to one of off, on, retain-on-failure, on-first-retry
      BASE_URL=http://127.0.0.1:1            | The site cannot be reached~  Site:   http://127.0.0.1:1
      """)
    void aFaultFailsOnceAndEarly(String setting, String message) throws IOException {
        assertThat(Fork.start(
                                folder,
                                BothTestCase.class,
                                setting,
                                "http_proxy=",
                                "https_proxy=",
                                "HTTP_PROXY=",
                                "HTTPS_PROXY=")
                        .passes())
                .contains("1 failed", message.replace('~', '\n'), "; see StartupChecksTest.OneTestCase]");
    }
}
