package dev.greenroom;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import dev.greenroom.report.RunResult;
import dev.greenroom.report.Status;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.MavenProject;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.UUID;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.api.parallel.Isolated;
import org.junit.jupiter.params.ParameterizedClass;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Strangers' projects, which inherit nothing from this build. One at a time, since they download into one repository. */
@ParameterizedClass(name = "Boot {0} on Java {1}")
@CsvSource({"3.5.16, 17", "4.0.10, 17", "4.0.10, 25", "4.2.0, 17", "4.2.0, 25"})
@Isolated
class ConsumersIT {

    private static EmbeddedPostgres postgres;

    private final String boot;
    private final int java;

    @TempDir
    Path folder;

    ConsumersIT(String boot, int java) {
        this.boot = boot;
        this.java = java;
    }

    @BeforeAll
    static void startPostgres() throws IOException {
        postgres = EmbeddedPostgres.start();
        new JdbcTemplate(postgres.getPostgresDatabase()).execute("CREATE ROLE tester LOGIN");
    }

    @AfterAll
    static void stopPostgres() throws IOException {
        postgres.close();
    }

    private MavenProject project(String name) throws IOException {
        Optional<Path> jdk = Stream.concat(
                        Stream.of(System.getProperty("java.home"), System.getenv("JAVA_HOME_" + java + "_X64"))
                                .filter(Objects::nonNull)
                                .map(File::new),
                        Stream.ofNullable(new File("/usr/lib/jvm").listFiles()).flatMap(Stream::of))
                .map(File::toPath)
                .filter(home -> Files.exists(home.resolve("bin/javac")) && Files.exists(home.resolve("release")))
                .filter(home -> org.assertj.core.api.Assertions.contentOf(
                                home.resolve("release").toFile())
                        .contains("JAVA_VERSION=\"" + java))
                .findFirst();
        assumeTrue(jdk.isPresent(), "there is no JDK " + java);
        return MavenProject.copy(name, folder).onBoot(boot).with("JAVA_HOME", jdk.get());
    }

    private String newDatabase() {
        String name = "d" + UUID.randomUUID().toString().replace("-", "");
        new JdbcTemplate(postgres.getPostgresDatabase()).execute("CREATE DATABASE " + name);
        return name;
    }

    /** The project's own test describes the application. That must not change when the dependency comes. */
    private void behavesAsBefore(MavenProject project, String... facts) throws IOException {
        Path description = folder.resolve("target/description.txt");
        project.build("test").passes();
        List<String> before = Files.readAllLines(description);
        Files.delete(description);
        assertThat(before).contains(facts).contains("Boot " + boot + " on Java " + java);

        assertThat(project.build("test", "-Pgreenroom").passes()).contains("Greenroom: 1 passed, 0 failed");

        assertThat(Files.readAllLines(description)).containsExactlyElementsOf(before);
    }

    @Test
    void anApplicationKeepsItsDataSourceItsFlywayHistoryAndItsJson() throws IOException {
        assumeTrue(boot.startsWith("4."), "it uses the starters of Boot 4");
        String database = newDatabase();

        behavesAsBefore(
                project("existing-app").with("SPRING_DATASOURCE_URL", postgres.getJdbcUrl("postgres", database)),
                "[{\"id\":1,\"full_text\":\"Buy milk\"}]",
                "migrations [1, 2]");

        assertThat(DatabaseTest.rows(new JdbcTemplate(postgres.getDatabase("postgres", database)), "note"))
                .containsExactly("(1,\"Buy milk\")");
    }

    @Test
    void anApplicationOnH2GetsNoFlyway() throws IOException {
        behavesAsBefore(project("existing-h2"), "H2 has tables [NOTE]");
    }

    @Test
    void aReactiveApplicationWithLog4jIsObserved() throws IOException {
        assumeTrue(boot.equals("4.2.0") == (java == 25), "one Java for each Boot is enough");
        MavenProject project = project("reactive");

        assertThat(project.build("test").fails()).contains("Greenroom: 4 passed, 8 failed");

        assertThat(serverParts(project.results()))
                .isEqualTo(Map.of(
                        "jazzThrows",
                                "GET /tune/jazz answered 500\nIllegalStateException: jazz is off the air\nat radio.Faults.tune",
                        "folkThrows",
                                "GET /tune/folk answered 500\nIllegalStateException: folk is off the air\nat radio.Faults.tune",
                        "anAdviceSwallowsIt",
                                "GET /swallowed answered 200\nNoSuchElementException: no such record\nat radio.Faults.lambda$swallowed",
                        "aTaskFails",
                                "@Async Archive.record, started by GET /record, failed\nIllegalStateException: the tape is full\nat radio.Archive.record",
                        "aFormHasAPassword",
                                "POST /accounts answered 500\nIllegalArgumentException: **** is too easy to guess\nat radio.Faults.register",
                        "aFormIsTurnedAway", "POST /members was redirected to /login",
                        "aRequestHangs", "GET /hang",
                        "theServerIsHealthy", ""));
        assertThat(folder.resolve("target/greenroom/FaultsTest/jazzThrows/attempt-1/application.log"))
                .content()
                .contains("radio: tuning in to jazz", "IllegalStateException: jazz is off the air")
                .doesNotContain("folk", "tape");
    }

    /** Without line numbers and times. A request that hangs may or may not have been cancelled yet. */
    private static Map<String, String> serverParts(RunResult results) {
        Pattern server = Pattern.compile("(?m)^ *Server: +(.*(?:\\n {3}.*)*)");
        return results.tests().stream()
                .filter(test -> test.status() == Status.FAILED)
                .collect(toMap(
                        test -> test.name().replaceFirst(".*\\.", ""),
                        test -> server.matcher(test.attempts().get(0).failure().diagnosis())
                                .results()
                                .map(part -> part.group(1)
                                        .replaceAll("\\n +", "\n")
                                        .replaceAll(
                                                "(\\$\\d+)?\\(\\w+\\.java:\\d+\\)| (is still running|got no response) after \\S+ s",
                                                ""))
                                .collect(joining())));
    }

    @Test
    void theStarterTestsARemoteSite() throws IOException {
        try (LoopbackServer site = new LoopbackServer()) {
            site.answer(request -> switch (request.toString()) {
                case "POST /api/products" -> new LoopbackServer.Reply(201, "{\"id\": 7}");
                case "GET /products/7" ->
                    new LoopbackServer.Reply(
                            200, "<link rel=icon href=data:,><h1>Desk lamp</h1>", "Content-Type", "text/html");
                default -> new LoopbackServer.Reply(204, "");
            });

            assertThat(project("starter")
                            .with("BASE_URL", site.url())
                            .build("test")
                            .passes())
                    .contains("Greenroom: 1 passed");

            assertThat(site.log()).containsExactly("POST /api/products", "GET /products/7", "DELETE /api/products/7");
        }
    }

    @Test
    void aUserWithOnlyTableRightsSeedsAndLeavesNothing() throws IOException {
        String database = newDatabase();
        JdbcTemplate sql = new JdbcTemplate(postgres.getDatabase("postgres", database));
        sql.execute("""
                CREATE TABLE customer (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, email text NOT NULL UNIQUE);
                CREATE TABLE purchase (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, customer_id bigint REFERENCES customer);
                INSERT INTO customer (email) VALUES ('old@example.com');
                REVOKE ALL ON DATABASE %1$s FROM PUBLIC;
                GRANT CONNECT ON DATABASE %1$s TO tester;
                GRANT SELECT, INSERT, UPDATE, DELETE ON customer, purchase TO tester""".formatted(database));
        MavenProject project =
                project("external-database").with("TEST_DATABASE_URL", postgres.getJdbcUrl("tester", database));

        assertThat(project.build("test").passes()).contains("Greenroom: 2 passed", "Left behind: nothing");

        assertThat(DatabaseTest.rows(sql, "customer")).containsExactly("(1,old@example.com)");
        assertThat(DatabaseTest.rows(sql, "purchase")).isEmpty();
        assertThat(sql.queryForObject("SELECT last_value FROM purchase_id_seq WHERE is_called", Long.class))
                .isOne();
        assertThat(sql.queryForList("SELECT nspname FROM pg_namespace", String.class))
                .doesNotContain("greenroom_ledger");
    }
}
