package dev.greenroom.staging;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.util.FileSystemUtils;

/** Stands the packaged shop and a PostgreSQL of its own up as "staging", and runs a copy of the suite against them. */
class StagingRun {

    @TempDir
    Path copy;

    @Test
    void theSuitePassesAndLeavesStagingAsItWas() throws Exception {
        int port;
        try (ServerSocket free = new ServerSocket(0, 0, InetAddress.getLoopbackAddress())) {
            port = free.getLocalPort();
        }
        try (EmbeddedPostgres postgres = EmbeddedPostgres.start()) {
            JdbcTemplate sql = new JdbcTemplate(postgres.getPostgresDatabase());
            Process shop = start(
                    "shop.log",
                    Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                    "-jar",
                    System.getProperty("shop.jar"),
                    "--server.address=127.0.0.1",
                    "--server.port=" + port,
                    "--shop.api-password=staging-secret",
                    "--spring.datasource.url=" + postgres.getJdbcUrl("postgres", "postgres"));
            try {
                await().atMost(Duration.ofMinutes(2))
                        .untilAsserted(() ->
                                assertThat(copy.resolve("shop.log")).content().contains("Started ShopApplication"));
                Map<String, List<String>> before = contents(sql);

                String output = runTheSuite(
                        "BASE_URL=http://127.0.0.1:%d%nAPI_PASSWORD=staging-secret%nTEST_DATABASE_URL=postgres://postgres@127.0.0.1:%d/postgres"
                                .formatted(port, postgres.getPort()));

                assertThat(output)
                        .contains(
                                "Environment: staging",
                                "0 failed, 0 flaky, 4 skipped",
                                "Left behind: nothing",
                                "BUILD SUCCESS")
                        .doesNotContain("staging-secret");
                assertThat(output)
                        .as("no application and no database is started")
                        .doesNotContain("Tomcat", "EmbeddedPostgres");
                assertThat(contents(sql)).isEqualTo(before);
            } finally {
                shop.destroyForcibly().waitFor();
            }
        }
    }

    private String runTheSuite(String settings) throws Exception {
        for (String part : List.of(
                "pom.xml",
                "config",
                "sample-tests/pom.xml",
                "sample-tests/src",
                "sample-tests/target/classes",
                "sample-tests/target/test-classes")) {
            Files.createDirectories(copy.resolve(part).getParent());
            FileSystemUtils.copyRecursively(Path.of("..", part), copy.resolve(part));
        }
        Files.writeString(
                copy.resolve("sample-tests/target/classes/db/migration/V2__not_for_staging.sql"),
                "CREATE TABLE migrated (id int)");
        Files.writeString(copy.resolve(".env"), "TEST_ENV=staging\nLOGGING_LEVEL_ROOT=info");
        Files.writeString(copy.resolve(".env.staging"), settings);
        start(
                        "suite.log",
                        Path.of(System.getProperty("maven.home"), "bin", "mvn").toString(),
                        "--batch-mode",
                        "-Dmaven.repo.local=" + System.getProperty("localRepository"),
                        "--file",
                        "sample-tests/pom.xml",
                        "failsafe:integration-test",
                        "failsafe:verify")
                .onExit()
                .get(10, TimeUnit.MINUTES);
        return Files.readString(copy.resolve("suite.log"));
    }

    private Process start(String log, String... command) throws IOException {
        return new ProcessBuilder(command)
                .directory(copy.toFile())
                .redirectErrorStream(true)
                .redirectOutput(copy.resolve(log).toFile())
                .start();
    }

    private static Map<String, List<String>> contents(JdbcTemplate sql) {
        return sql
                .queryForList("SELECT quote_ident(tablename) FROM pg_tables WHERE schemaname = 'public'", String.class)
                .stream()
                .collect(toMap(
                        table -> table,
                        table -> sql.queryForList("SELECT t::text FROM " + table + " t ORDER BY 1", String.class)));
    }
}
