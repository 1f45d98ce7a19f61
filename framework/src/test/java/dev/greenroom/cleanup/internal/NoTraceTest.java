package dev.greenroom.cleanup.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.internal.triggers.Triggers;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.UUID;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** What whole runs install in a database, and what is left of that afterwards. */
class NoTraceTest extends DatabaseTest {

    private static final String TRIGGERS =
            "SELECT DISTINCT tgrelid::regclass::text FROM pg_trigger WHERE tgname ~ 'greenroom' ORDER BY 1";

    @TempDir
    Path folder;

    private String name;
    private String database;
    private JdbcTemplate dba;

    @BeforeEach
    void createADatabase() {
        name = "user_" + Long.toHexString(System.nanoTime());
        sql.execute("CREATE ROLE " + name + " LOGIN");
        sql.execute("CREATE DATABASE " + name);
        database = url.replace("/postgres?", "/" + name + "?");
        dba = new JdbcTemplate(new DriverManagerDataSource(database));
        dba.execute("CREATE TABLE note (id serial PRIMARY KEY, text text)");
    }

    /** It runs the statements of a property, and then waits for a line. */
    @GreenroomTest(
            classes = ApplicationWritesRunTest.BusyTestCase.Application.class,
            properties = "spring.main.web-application-type=none")
    static class WritingTestCase {

        @Test
        void writes(JdbcTemplate application) throws IOException {
            // A statement may be followed by its parameter, after a bar.
            for (String statement : System.getProperty("statements").split(";")) {
                String[] parts = statement.split("[|]");
                if (parts.length == 1) {
                    application.execute(statement);
                } else {
                    application.queryForList(parts[0], parts[1]);
                }
            }
            System.out.println("has written");
            assertThat(System.in.read()).isPositive();
        }
    }

    private Fork writing(String as, String statements) throws IOException {
        return Fork.start(
                        folder,
                        WritingTestCase.class,
                        "-Dspring.datasource.url=" + database.replace("user=postgres", "user=" + as),
                        "-Dgreenroom.home=" + folder,
                        "-Dgreenroom.output-folder=" + UUID.randomUUID(),
                        "-Dgreenroom.cleanup.keep-tables=visit",
                        "-Dstatements=" + statements)
                .awaitOutput("has written");
    }

    private static String finish(Fork run) throws IOException {
        run.type("go on");
        return run.passes();
    }

    private void assertNoTrace() {
        assertThat(dba.queryForList(TRIGGERS)).isEmpty();
        assertThat(
                        dba.queryForList(
                                "SELECT nspname FROM pg_namespace WHERE nspname ~ 'greenroom' UNION SELECT evtname FROM pg_event_trigger"))
                .isEmpty();
    }

    @Test
    void onlyTheApplicationsTablesGetTriggersAndThoseGoWithTheLastRun() throws IOException {
        dba.execute("""
                CREATE TABLE visit (page text);
                CREATE TABLE spring_session (id text);
                CREATE SCHEMA other; CREATE TABLE other.thing (n int);
                CREATE SCHEMA named; CREATE TABLE named.thing (n int);
                CREATE SCHEMA audit; CREATE TABLE audit.log (text text);
                CREATE FUNCTION log() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN INSERT INTO audit.log VALUES (NEW.text); RETURN NULL; END';
                CREATE TRIGGER log AFTER INSERT ON note FOR EACH ROW EXECUTE FUNCTION log()""");

        try (Fork first = writing("postgres", "INSERT INTO note DEFAULT VALUES; INSERT INTO named.thing VALUES (1)");
                Fork second = writing("postgres", "INSERT INTO note DEFAULT VALUES")) {
            finish(first);
            assertThat(dba.queryForList(TRIGGERS, String.class)).containsExactly("audit.log", "named.thing", "note");
            assertThat(rows(dba, "note")).containsExactly("(2,)");
            finish(second);
        }

        assertThat(List.of(rows(dba, "note"), rows(dba, "audit.log"), rows(dba, "named.thing")))
                .containsOnly(List.of());
        assertNoTrace();
    }

    @Test
    void aBackupUserCanReadTheLedgerNobodyElseCanChangeItAndNoPublicationHasIt() throws IOException {
        dba.execute(
                "CREATE ROLE " + name + "_stranger LOGIN; GRANT SELECT ON note TO " + name
                        + "; ALTER DEFAULT PRIVILEGES GRANT ALL ON TABLES TO PUBLIC; CREATE PUBLICATION everything FOR ALL TABLES");
        JdbcTemplate backup =
                new JdbcTemplate(new DriverManagerDataSource(database.replace("user=postgres", "user=" + name)));

        try (Fork run = writing("postgres", "INSERT INTO note DEFAULT VALUES")) {
            assertThat(dba.queryForList("SELECT tablename::text FROM pg_publication_tables", String.class))
                    .containsExactly("note");
            List<String> tables = dba.queryForList(
                    "SELECT 'greenroom_ledger.' || tablename FROM pg_tables WHERE schemaname = 'greenroom_ledger'",
                    String.class);
            assertThat(tables).hasSize(4).allSatisfy(table -> {
                backup.execute("SET row_security = off; SELECT * FROM " + table);
                assertThat(dba.queryForList(
                                "SELECT has_table_privilege(?, ?, 'INSERT, UPDATE, DELETE') UNION"
                                        + " SELECT has_table_privilege(?, ?, 'SELECT, INSERT, UPDATE, DELETE')",
                                Boolean.class,
                                name,
                                table,
                                name + "_stranger",
                                table))
                        .containsExactly(false);
            });
            finish(run);
        }

        assertNoTrace();
    }

    @Test
    void aTableThatRefusesTheTriggersIsReportedAndStopsNothing() throws IOException {
        dba.execute("GRANT CREATE ON DATABASE " + name + " TO " + name + "; GRANT ALL ON note, note_id_seq TO " + name
                + "; CREATE TABLE log (n int); GRANT SELECT, INSERT, DELETE ON log TO " + name);

        try (Fork run = writing(name, "INSERT INTO note DEFAULT VALUES; INSERT INTO log VALUES (1)")) {
            assertThat(finish(run))
                    .contains("what the application writes to log, because this user may not create triggers on it");
        }

        assertThat(List.of(rows(dba, "note"), rows(dba, "log"))).containsExactly(List.of(), List.of("(1)"));
        assertNoTrace();
    }

    @Test
    void withoutTheRightsTheDefaultStepsBackAndSaysSo() throws IOException {
        dba.execute("GRANT ALL ON note, note_id_seq TO " + name);

        try (Fork run = writing(name, "INSERT INTO note DEFAULT VALUES")) {
            assertThat(finish(run)).containsOnlyOnce("because Greenroom's user lacks CREATE on the database");
        }

        assertNoTrace();
    }

    @Test
    void aDbasTriggersStayAndThoseThatARunAddsGo() throws IOException {
        dba.execute(Triggers.sql() + "; CREATE SCHEMA named; CREATE TABLE named.thing (n int)");

        try (Fork run = writing("postgres", "INSERT INTO note DEFAULT VALUES; INSERT INTO named.thing VALUES (1)")) {
            finish(run);
        }

        assertThat(List.of(rows(dba, "note"), rows(dba, "named.thing"))).containsOnly(List.of());
        assertThat(dba.queryForList(TRIGGERS, String.class)).containsExactly("note");
    }

    @Test
    void aChangeThatWaitedForAnotherRunIsUndoneByThatRun() throws IOException {
        dba.execute("INSERT INTO note (text) VALUES ('old')");

        try (Fork first = writing("postgres", "UPDATE note SET text = 'first'");
                Fork second = writing("postgres", "UPDATE note SET text = 'second'")) {
            assertThat(finish(first)).contains("note (id=1) has a later change by NoTraceTest.WritingTestCase.writes");
            finish(second);
        }

        assertThat(rows(dba, "note")).containsExactly("(1,old)");
        assertNoTrace();
    }

    @Test
    void aSweepKeepsTheRowThatGotAnIdAgainAfterAReload() throws IOException {
        writing("postgres", "INSERT INTO note DEFAULT VALUES").kill();
        dba.execute("TRUNCATE note RESTART IDENTITY; INSERT INTO note DEFAULT VALUES");

        try (Fork run = writing("postgres", "SELECT")) {
            assertThat(finish(run))
                    .containsPattern("Older data: +note \\(id=1\\).*note was truncated or rewritten since");
        }

        assertThat(rows(dba, "note")).containsExactly("(1,)");
        assertNoTrace();
    }

    @Test
    void aSchemaThatAParameterPutsOnTheSearchPathIsTheApplications() throws IOException {
        dba.execute("CREATE SCHEMA tenant; CREATE TABLE tenant.thing (n int)");

        try (Fork run =
                writing("postgres", "SELECT set_config('search_path', ?, false)|tenant;INSERT INTO thing VALUES (1)")) {
            assertThat(rows(dba, "tenant.thing")).hasSize(1);
            finish(run);
        }

        assertThat(rows(dba, "tenant.thing")).isEmpty();
    }
}
