package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.options.FormData;
import com.microsoft.playwright.options.RequestOptions;
import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.cli.Main;
import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.work.Work;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Diary;
import dev.greenroom.support.Fork;
import dev.greenroom.support.internal.DaemonThreads;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Predicate;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.JdbcTemplateAutoConfiguration;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.dao.DataAccessException;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Whole runs in JVMs of their own: what each mode installs, undoes and says, and what a kill leaves. */
class ApplicationWritesRunTest extends DatabaseTest {

    private static final String UNDO = "-Dgreenroom.cleanup.application-writes=undo";
    private static final String SCHEMA = """
            CREATE TABLE note (id serial PRIMARY KEY, text text, updated_at timestamptz);
            CREATE TABLE reply (note int REFERENCES note ON DELETE CASCADE); CREATE TABLE outbox (event text); CREATE TABLE counter (n int);
            CREATE FUNCTION touch() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN NEW.updated_at := now(); RETURN NEW; END';
            CREATE TRIGGER touch BEFORE UPDATE ON note FOR EACH ROW EXECUTE FUNCTION touch();
            INSERT INTO note (text) VALUES ('old'); INSERT INTO reply VALUES (1); INSERT INTO counter VALUES (0)""";

    @TempDir
    Path folder;

    private String user;
    private String staging;
    private JdbcTemplate dba;

    @BeforeEach
    void createADatabase() {
        user = "user_" + Long.toHexString(System.nanoTime());
        sql.execute("CREATE ROLE " + user + " LOGIN");
        sql.execute("CREATE DATABASE " + user);
        staging = url.replace("/postgres?", "/" + user + "?");
        SingleConnectionDataSource connection = new SingleConnectionDataSource(staging, true);
        Owner.current("dba").teardown().atEnd(connection);
        dba = new JdbcTemplate(connection);
    }

    @GreenroomTest(classes = {Diary.Application.class, WritingTestCase.Notes.class})
    static class WritingTestCase {

        record Note(Integer id, String text) {}

        static class Notes extends Factory<Note> {

            @Autowired
            JdbcTemplate repository;

            @Override
            protected Note define(Fake fake) {
                return new Note(null, "saved");
            }

            @Override
            protected Note persist(Note note) {
                return new Note(
                        repository.queryForObject(
                                "INSERT INTO note (text) VALUES (?) RETURNING id", Integer.class, note.text()),
                        note.text());
            }
        }

        static JdbcTemplate nobody;

        @BeforeAll
        static void createTheEmbeddedSchema(@Autowired Environment settings) {
            nobody = new JdbcTemplate(new DriverManagerDataSource(settings.getProperty("spring.datasource.url")));
            if (settings.containsProperty("greenroom.database.embedded")) {
                nobody.execute(SCHEMA);
            }
        }

        @AfterAll
        static void showWhatIsLeft() {
            System.out.println("Notes left: " + nobody.queryForList("SELECT text FROM note ORDER BY id", String.class));
        }

        private static void run(APIRequestContext request, String statement) {
            assertThat(request.post(
                                    "/sql",
                                    RequestOptions.create()
                                            .setForm(FormData.create().append("statement", statement)))
                            .ok())
                    .isTrue();
        }

        @Test
        void edits(APIRequestContext request) {
            run(request, "UPDATE note SET text = 'edited' WHERE id = 1");
            run(request, "INSERT INTO outbox VALUES ('edited')");
        }

        @Test
        void repliesToASeededNote(APIRequestContext request, DatabaseSeeder database) {
            run(
                    request,
                    "INSERT INTO reply VALUES ("
                            + database.insert("note", Map.of("text", "seeded")).get("id") + ")");
        }

        @Test
        void savesThroughARepository(APIRequestContext request, Notes notes) {
            run(request, "INSERT INTO reply VALUES (" + notes.seed().id() + ")");
        }

        @Test
        @EnabledIfSystemProperty(named = "late", matches = "true")
        void writesTooLate(Diary.Pages pages) {
            pages.later("UPDATE counter SET n = n + 1");
            Owner.current("gate").workerFixtures().teardown().atEnd(pages.gate::release);
        }
    }

    private Fork run(Class<?> testCase, String database, String... settings) throws IOException {
        return Fork.start(
                folder,
                testCase,
                Stream.concat(
                                Stream.of(settings),
                                Stream.of("-Dspring.datasource.url=" + database, "-Dgreenroom.home=" + folder))
                        .toArray(String[]::new));
    }

    private Fork command(String words) throws IOException {
        return Fork.start(
                folder,
                List.of((Main.class.getName() + " " + words).split(" ")),
                "-Dspring.datasource.url=" + staging,
                "-Dgreenroom.home=" + folder);
    }

    private String asUser() {
        return staging.replace("user=postgres", "user=" + user);
    }

    private boolean hasTriggers() {
        return dba.queryForObject(
                "SELECT to_regnamespace('greenroom_ledger') IS NOT NULL OR EXISTS (SELECT FROM pg_trigger WHERE tgname ~ 'greenroom')",
                Boolean.class);
    }

    @Test
    void onTheEmbeddedDatabaseReportRemovesWhatWasSeededAndNamesTheRest() throws IOException {
        try (Fork run = Fork.start(
                folder,
                WritingTestCase.class,
                "-Dgreenroom.database.embedded=true",
                "-Dgreenroom.cleanup.application-writes=report",
                "-Dgreenroom.cleanup.on-leak=fail")) {
            assertThat(run.passes()).contains("Notes left: [edited]", """
                      Left behind: nothing that was seeded
                      Changed:     note, by ApplicationWritesRunTest.WritingTestCase.edits
                                   outbox, by ApplicationWritesRunTest.WritingTestCase.edits
                                   To take the tests' changes back, set greenroom.cleanup.application-writes=undo
                    """);
        }
    }

    @Test
    void onALocalDatabaseTheDefaultTakesEverythingBack() throws IOException {
        dba.execute(SCHEMA);
        Map<String, List<String>> before = RecordedTest.dump(dba);

        try (Fork run = run(WritingTestCase.class, staging, "-Dgreenroom.cleanup.on-leak=fail")) {
            assertThat(run.passes())
                    .contains("Left behind: nothing that cleanup tracks")
                    .doesNotContain("Changed:");
        }

        assertThat(RecordedTest.dump(dba)).isEqualTo(before);
        assertThat(hasTriggers()).isFalse();
    }

    /** Linux takes this address for the machine itself, and Greenroom does not. */
    private String notLocal() {
        return staging.replace("127.0.0.1", "0.0.0.0");
    }

    @Test
    void elsewhereTheDefaultInstallsNoTriggerAndSaysOnceWhatWouldDoMore() throws IOException {
        dba.execute(SCHEMA);

        try (Fork run = run(WritingTestCase.class, notLocal())) {
            assertThat(run.passes())
                    .containsOnlyOnce(
                            "that database is not local; to take them back, set greenroom.cleanup.application-writes=undo")
                    .contains("Notes left: [edited, saved]", "Inferred:    1 row of reply")
                    .doesNotContain("Changed:");
        }

        assertThat(dba.queryForList("SELECT tgname FROM pg_trigger WHERE tgname ~ 'greenroom'"))
                .isEmpty();
    }

    @Test
    void elsewhereTheDefaultUsesTriggersThatAreThere() throws IOException {
        dba.execute(SCHEMA + ";" + Triggers.sql());

        try (Fork run = run(WritingTestCase.class, notLocal())) {
            assertThat(run.passes()).contains("Notes left: [old]");
        }
    }

    @GreenroomTest(
            classes = {BusyTestCase.Application.class, TwoDatabasesTestCase.Databases.class},
            properties = "spring.main.web-application-type=none")
    static class TwoDatabasesTestCase {

        @TestConfiguration
        static class Databases {

            @Bean
            @Primary
            DataSource first() {
                return new DriverManagerDataSource(System.getProperty("spring.datasource.url"));
            }

            @Bean
            DataSource second() {
                return new DriverManagerDataSource(System.getProperty("second"));
            }
        }

        @Test
        void writes(JdbcTemplate first, ApplicationContext context) {
            assertThat(first.update("INSERT INTO outbox VALUES ('first')")).isOne();
            assertThat(new JdbcTemplate(context.getBean("second", DataSource.class))
                            .update("INSERT INTO note VALUES (1)"))
                    .isOne();
            try (Owner.Visit ignored = Work.forNobody()) {
                first.update("UPDATE counter SET n = 1");
            }
        }
    }

    @Test
    void aSecondLocalDatabaseIsUndoneTooAndWhatNoTestOwnsIsNamed() throws IOException {
        dba.execute(SCHEMA);
        sql.execute("CREATE DATABASE " + user + "_2");
        JdbcTemplate second = new JdbcTemplate(new DriverManagerDataSource(staging.replace(user, user + "_2")));
        second.execute("CREATE TABLE note (n int)");

        try (Fork run = run(TwoDatabasesTestCase.class, staging, "-Dsecond=" + staging.replace(user, user + "_2"))) {
            assertThat(run.passes())
                    .contains(
                            "  Left behind: nothing of the tests'\n  Changed:     counter, by work that no test owns\n");
        }

        assertThat(List.of(rows(dba, "outbox"), rows(second, "note"), rows(dba, "counter")))
                .containsExactly(List.of(), List.of(), List.of("(1)"));
    }

    @GreenroomTest(
            classes = BusyTestCase.Application.class,
            properties = {"spring.main.web-application-type=none", "greenroom.database.embedded=true"})
    static class LockedTableTestCase {

        /** It stays open until the JVM ends. */
        static Connection forgotten;

        @BeforeAll
        static void leaveATransactionOpen(@Autowired Environment settings) throws SQLException {
            forgotten = DriverManager.getConnection(settings.getProperty("spring.datasource.url"));
            forgotten
                    .createStatement()
                    .execute("CREATE TABLE note (n int); COMMIT; BEGIN; INSERT INTO note VALUES (1)");
        }

        @Test
        void writes(JdbcTemplate application) {
            assertThat(application.update("INSERT INTO note VALUES (2)")).isOne();
        }
    }

    @Test
    void theDefaultDoesWithoutTriggersThatItCannotCreate() throws IOException {
        try (Fork run = Fork.start(folder, LockedTableTestCase.class)) {
            assertThat(run.passes()).contains("note, because an open transaction has written to it");
        }
    }

    @Test
    void aReadOnlyEnvironmentGetsNoTriggers() throws IOException {
        dba.execute(SCHEMA);
        try (Fork run = run(WritingTestCase.class, staging, UNDO, "-Dgreenroom.read-only=true")) {
            assertThat(run.fails()).contains("This environment is read-only");
        }
        assertThat(hasTriggers()).isFalse();
    }

    @Test
    void anOwnerOfTheTablesNeedsNoFurtherRightsAndALateWriteIsUndoneToo() throws IOException {
        dba.execute("ALTER DATABASE " + user + " OWNER TO " + user + "; GRANT ALL ON SCHEMA public TO PUBLIC; SET ROLE "
                + user + "; " + SCHEMA + "; RESET ROLE");
        Map<String, List<String>> before = RecordedTest.dump(dba);

        try (Fork run = run(WritingTestCase.class, asUser(), UNDO, "-Dlate=true", "-Dgreenroom.cleanup.on-leak=fail")) {
            assertThat(run.passes()).contains("4 passed", "Restored:    2 rows");
        }

        assertThat(RecordedTest.dump(dba)).isEqualTo(before);
        assertThat(hasTriggers()).isFalse();
    }

    @Test
    void missingRightsAreNamedAndADbaCanInstallAndRemoveTheTriggers() throws IOException {
        dba.execute(
                SCHEMA
                        + "; GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO PUBLIC; GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO PUBLIC");
        Map<String, List<String>> before = RecordedTest.dump(dba);
        try (Fork run = run(WritingTestCase.class, asUser(), UNDO)) {
            assertThat(run.fails()).contains("lacks CREATE on the database", "triggers sql");
        }
        try (Fork print = command("triggers sql")) {
            dba.execute(print.passes());
        }
        try (Fork run = run(WritingTestCase.class, asUser(), UNDO)) {
            assertThat(run.fails())
                    .contains("lacks SET on the parameter session_replication_role, or ownership of note");
        }
        dba.execute("GRANT SET ON PARAMETER session_replication_role TO " + user);
        try (Fork run = run(WritingTestCase.class, asUser(), UNDO, "-Dgreenroom.cleanup.on-leak=fail")) {
            run.passes();
        }
        assertThat(RecordedTest.dump(dba)).isEqualTo(before);

        try (Fork remove = command("triggers remove")) {
            assertThat(remove.passes()).contains("Removed Greenroom's triggers");
        }
        assertThat(hasTriggers()).isFalse();
    }

    /** Two tests at a time and a polling job write without end. It needs no web server, so that it starts sooner. */
    @GreenroomTest(classes = BusyTestCase.Application.class, properties = "spring.main.web-application-type=none")
    static class BusyTestCase {

        @Configuration
        @ImportAutoConfiguration({DataSourceAutoConfiguration.class, JdbcTemplateAutoConfiguration.class})
        static class Application {}

        @Test
        void writesUntilItIsKilled(ApplicationContext context, JdbcTemplate application) throws IOException {
            List<String> statements = Files.readAllLines(Path.of("statements.sql"));
            Deque<Owner> tests = new ArrayDeque<>();
            DaemonThreads.start("poller", () -> {
                while (true) {
                    application.execute("SELECT pg_sleep(0.01)");
                    try {
                        application.execute(Bank.POLL);
                    } catch (DataAccessException lostARace) {
                        System.out.println("The poller tries again");
                    }
                }
            });
            for (int i = 0; i < statements.size(); i++) {
                if (i % 10 == 0) {
                    tests.add(Owner.of(Run.current(), BusyTestCase.class, "", () -> context));
                    assertThat(tests.size() > 2 ? tests.remove().end() : List.of())
                            .isEmpty();
                }
                try (Owner.Visit ignored = (i % 2 == 0 ? tests.getFirst() : tests.getLast()).enter()) {
                    RandomWrites.tryTo(application, statements.get(i));
                }
                System.out.print(i == 25 ? "under way\n" : "");
            }
            LockSupport.park();
        }
    }

    /** Each run sweeps what the one before it left, while a colleague adds rows. */
    @Test
    void afterRandomKillsTheDumpIsTheFirstPlusTheColleaguesRows() throws IOException {
        Random random = new Random(Long.getLong("seed", 1));
        RandomWrites writes = RandomWrites.on(dba, random);
        dba.execute(Bank.SCHEMA);
        Map<String, List<String>> expected = RecordedTest.dump(dba);
        int kills = Integer.getInteger("kills", 3);
        for (int kill = 0; kill < kills; kill++) {
            Files.write(
                    folder.resolve("statements.sql"),
                    Stream.generate(() -> random.nextInt(4) == 0 ? Bank.transfer("test", random) : writes.ofATest())
                            .limit(2_000)
                            .toList());
            try (Fork victim = run(BusyTestCase.class, staging, UNDO).awaitOutput("under way")) {
                assertThat(victim.output()).doesNotContain("Left behind");
                dba.execute(writes.insert(RandomWrites.OTHERS + kill));
                LockSupport.parkNanos(
                        random.nextLong(300_000_000L)); // the random moment of the kill, not a wait for anything
            }
            Bank.assertNoTransactionIsSplit(dba);
        }
        try (Fork refused = command("triggers remove")) {
            assertThat(refused.fails()).contains("have changes left to undo");
        }
        try (Fork sweep = command("sweep")) {
            assertThat(sweep.passes()).contains("Undid ", "Nothing is left of dead runs");
        }

        Map<String, List<String>> actual = RecordedTest.dump(dba);
        Predicate<String> colleagues = row -> row.matches("\\(\\d{7},.*");
        assertThat(actual.values().stream().flatMap(List::stream).filter(colleagues))
                .hasSize(kills);
        actual.replaceAll(
                (table, rows) -> rows.stream().filter(colleagues.negate()).toList());
        assertThat(actual).isEqualTo(expected);
    }
}
