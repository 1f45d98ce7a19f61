package dev.greenroom.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.entry;
import static org.awaitility.Awaitility.await;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.data.Fake;
import dev.greenroom.fixture.WorkerFixture;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.seed.Row;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

class SweepTest extends DatabaseTest {

    @TempDir
    Path folder;

    @GreenroomTest
    static class HangingTestCase {
        @Test
        void hangs(DatabaseSeeder seeder, ApiSeeder api, Cleanup cleanup) throws InterruptedException {
            seeder.insertAll("customer", List.of(Map.of("email", "a"), Map.of("email", "b")));
            seeder.insert("customer", Map.of("email", "c"));
            cleanup.rows("customer", "city", "York");
            api.post("/products", Map.of("sku", "new"));
            System.out.println("seeded");
            new CountDownLatch(1).await();
        }
    }

    @Test
    void sparesLiveRunsAndAllThatIsNotProvablyNew() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false);
                Fork run = shared.run(HangingTestCase.class).awaitOutput("seeded")) {
            shared.sql.execute("""
                    UPDATE purchase SET customer_id = 4; INSERT INTO purchase (customer_id) VALUES (2);
                    INSERT INTO customer (email, city) VALUES ('person', 'York')""");
            Map<String, List<String>> whileAlive = shared.contents();
            // A live run whose lock is gone, as when a proxy drops its connections.
            shared.sql.execute(
                    "SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'Greenroom' AND datname = current_database()");
            shared.sweep("").passes();
            assertThat(shared.contents()).isEqualTo(whileAlive);

            // The run takes a moment to reconnect. Until its next heartbeat, the rows above would count as written
            // after its death.
            String heartbeat = "SELECT max(heartbeat)::text FROM greenroom_ledger.run";
            String earlier = shared.sql.queryForObject(heartbeat, String.class);
            await().until(() -> !earlier.equals(shared.sql.queryForObject(heartbeat, String.class)));
            run.kill();
            assertThat(shared.sweep("--dry-run").fails())
                    .contains(
                            "Would remove /products/2, made by SweepTest.HangingTestCase.hangs",
                            "Would undo 3 changes to customer",
                            "Would undo 1 change to purchase");
            assertThat(shared.contents()).isEqualTo(whileAlive);

            assertThat(shared.sweep("").fails())
                    .contains(
                            "nothing proves that purchase (id=1) is new", "nothing proves that customer (id=5) is new");
            assertThat(shared.contents())
                    .contains(
                            entry("customer", List.of("(1,old,)", "(4,c,)", "(5,person,York)")),
                            entry("purchase", List.of("(1,4,1)")),
                            entry("product", List.of("(1,old)")));
        }
    }

    @Test
    void aJournalFileIsOnlyReplayedWhereItWasWrittenAndMayBeTorn() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, true);
                SharedEnvironment elsewhere = new SharedEnvironment(url, folder, true)) {
            Map<String, List<String>> before = shared.contents();
            shared.run(HangingTestCase.class, "-Dgreenroom.api.token=very-secret")
                    .awaitOutput("seeded")
                    .kill();
            Path journal;
            try (Stream<Path> files = Files.walk(folder.resolve("ledger"))) {
                journal = files.filter(file -> file.toString().endsWith(".jsonl"))
                        .findFirst()
                        .orElseThrow();
            }
            assertThat(journal).content().doesNotContain("very-secret");
            Files.writeString(journal, "\n{\"format\":1,\"put\":{\"run\":\"gr", StandardOpenOption.APPEND);
            elsewhere.sql.execute(
                    "INSERT INTO customer (email) VALUES ('x'), ('y'); INSERT INTO product (sku) VALUES ('z')");
            Map<String, List<String>> theirs = elsewhere.contents();

            elsewhere.sweep("").passes();
            shared.sweep("").passes();

            assertThat(elsewhere.contents()).isEqualTo(theirs);
            assertThat(shared.contents()).isEqualTo(before);
            assertThat(journal).doesNotExist();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void takesWhatWasWrittenInTheLastInstantAndLeavesWhatCameLater(boolean journalInAFile) throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, journalInAFile);
                Fork run = shared.run(HangingTestCase.class).awaitOutput("seeded")) {
            shared.sql.execute(
                    "INSERT INTO preference VALUES (2, 'last instant'); INSERT INTO purchase (customer_id) VALUES (2); INSERT INTO note VALUES (2)");
            if (journalInAFile) {
                shared.awaitHeartbeatsInFiles();
            }
            run.kill();
            awaitLastHeartbeat(shared);
            shared.sql.execute("INSERT INTO preference VALUES (4, 'later')");

            assertThat(shared.sweep("").fails())
                    .contains("preference (customer_id=4, name=later) was written after the run was last seen alive");
            assertThat(shared.contents())
                    .contains(
                            entry("customer", List.of("(1,old,)", "(4,c,)")),
                            entry("preference", List.of("(4,later)")),
                            entry("note", List.of("(1)")));
        }
    }

    @GreenroomTest
    static class ExplicitIdTestCase {

        @Test
        void hangs(DatabaseSeeder seeder) throws InterruptedException {
            seeder.insert("customer", Map.of("id", 2));
            System.out.println("seeded");
            new CountDownLatch(1).await();
        }
    }

    @Test
    void anIdThatTheTestChoseMayBeIssuedToSomebodyElseLater() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            shared.run(ExplicitIdTestCase.class).awaitOutput("seeded").kill();
            awaitLastHeartbeat(shared);
            shared.sql.execute("DELETE FROM customer WHERE id = 2; INSERT INTO customer (email) VALUES ('real')");

            assertThat(shared.sweep("").passes())
                    .contains("customer (id=2) has its key, but nothing shows that it is still the same row");
            assertThat(rows(shared.sql, "customer")).contains("(2,real,)");
        }
    }

    @GreenroomTest
    static class LeakingTestCase {

        @Test
        void leavesTwelveAndRemovesOne(DatabaseSeeder seeder) {
            JdbcTemplate application =
                    new JdbcTemplate(new DriverManagerDataSource(System.getProperty("spring.datasource.url")));
            seeder.insert("product", Map.of());
            for (int purchase = 1; purchase <= Integer.getInteger("leaks", 0); purchase++) {
                assertThat(application.update(
                                "UPDATE purchase SET customer_id = ? WHERE id = ?",
                                seeder.insert("customer", Map.of()).get("id"),
                                purchase))
                        .isOne();
            }
        }
    }

    @Test
    void theSummaryClaimsOnlyWhatWasChecked() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            shared.sql.execute("INSERT INTO purchase (customer_id) SELECT 1 FROM generate_series(1, 11)");

            assertThat(shared.run(LeakingTestCase.class, "-Dgreenroom.cleanup.audit=true")
                            .passes())
                    .contains("  Left behind: nothing\n  Removed:     1 row\n  Report:");
            assertThat(shared.run(LeakingTestCase.class, "-Dleaks=12").passes())
                    .contains(
                            "  Left behind: 12 rows of customer, made by",
                            "  Action:      restore that row in the test",
                            """
                              Removed:     1 row
                              Not tracked: other writes of the application, which greenroom.cleanup.audit lists
                            """);
            assertThat(shared.run(LeakingTestCase.class).passes())
                    .contains(
                            "  Left behind: nothing of this run that cleanup tracks\n  Older data:  12 rows of customer");
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "TRUNCATE customer RESTART IDENTITY CASCADE",
                "DELETE FROM note; DELETE FROM customer; ALTER SEQUENCE customer_id_seq RESTART",
                "DELETE FROM note; DELETE FROM customer; SELECT setval('customer_id_seq', 1, false)"
            })
    void aKeyInATableThatWasResetSinceIsSomeoneElses(String reset) throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            shared.run(HangingTestCase.class).awaitOutput("seeded").kill();
            awaitLastHeartbeat(shared);
            shared.sql.execute(reset + "; INSERT INTO customer (email) VALUES ('x'), ('y')");

            assertThat(shared.sweep("").passes())
                    .contains("customer (id=2) has its key, but nothing shows that it is still the same row");

            assertThat(rows(shared.sql, "customer")).hasSize(2);
        }
    }

    @GreenroomTest
    static class RepointingTestCase {
        @Test
        void takesAnOldRow(DatabaseSeeder seeder) {
            JdbcTemplate application =
                    new JdbcTemplate(new DriverManagerDataSource(System.getProperty("spring.datasource.url")));
            assertThat(application.update(
                            "UPDATE purchase SET customer_id = ?",
                            seeder.insert("customer", Map.of()).get("id")))
                    .isOne();
        }
    }

    @Test
    void aRowThatWasSeenToBeOldStaysEvenInATestOwnedTable() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            String owned = "-Dgreenroom.cleanup.test-owned-tables=purchase,note";
            Map<String, List<String>> before = shared.contents();

            assertThat(shared.run(RepointingTestCase.class, owned).passes())
                    .contains("purchase (id=1) existed before the test");
            shared.sweep("", owned).fails();
            assertThat(shared.sql.update("UPDATE purchase SET customer_id = 1")).isOne();
            shared.sweep("", owned).passes();

            assertThat(shared.contents()).isEqualTo(before);
        }
    }

    @Test
    void saysWhatItCouldNotLookAt() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            shared.run(HangingTestCase.class).awaitOutput("seeded").kill();
            shared.api.answer(request -> new LoopbackServer.Reply(404, ""));

            assertThat(shared.sweep(
                                    "",
                                    "-Dgreenroom.api.url=" + shared.api.url() + "/v2",
                                    "-Dgreenroom.cleanup.tagged-endpoints[0].list=/prodcts",
                                    "-Dgreenroom.cleanup.tagged-endpoints[0].field=sku")
                            .fails())
                    .contains(
                            "it was made through another API: " + shared.api.url(),
                            "it does not list objects with the field sku");
            assertThat(shared.api.log()).containsExactly("GET /v2/prodcts");
        }
    }

    @GreenroomTest
    static class ImpatientTestCase {
        @Test
        void getsNoAnswer(ApiSeeder api) {
            assertThatIllegalStateException()
                    .isThrownBy(() -> api.resource("/products")
                            .lookup("/products?sku={sku}")
                            .post(Map.of("sku", "late")));
        }
    }

    @Test
    void looksAgainAtTheEndForAResourceThatArrivesLate() throws IOException {
        try (LoopbackServer api = new LoopbackServer()) {
            api.answer(request -> request.method().equals("POST")
                    ? new LoopbackServer.Reply(504, "")
                    : new LoopbackServer.Reply(200, api.requests().size() > 3 ? "[{\"id\": 7}]" : "[]"));

            Fork.start(
                            folder,
                            ImpatientTestCase.class,
                            "-Dgreenroom.api.url=" + api.url(),
                            "-Dgreenroom.home=" + folder)
                    .passes();

            assertThat(api.log()).endsWith("DELETE /products/7");
        }
    }

    @Test
    void sweepsByTagAndAge() throws IOException {
        String old = RunTag.at(Instant.now().minus(Duration.ofDays(2))).text();
        String young = RunTag.at(Instant.now().minus(Duration.ofHours(2))).text();
        String lookalike = old.substring(0, 13) + (old.endsWith("0") ? "1" : "0");
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            for (String tag : List.of(young, lookalike)) {
                shared.sql.update(
                        "WITH made AS (INSERT INTO customer (email) VALUES (?)) INSERT INTO product (sku) VALUES (?)",
                        "user-" + tag + "1@example.com",
                        "SKU-" + tag + "2");
            }
            shared.sql.update("UPDATE product SET sku = NULL WHERE id = 1"); // an item may lack the field
            Map<String, List<String>> kept = shared.contents();
            shared.sql.update(
                    "WITH made AS (INSERT INTO customer (email) VALUES (?)) INSERT INTO product (sku) VALUES (?)",
                    "user-" + old + "1@example.com",
                    "SKU-" + old + "2");

            assertThat(shared.sweep(
                                    "",
                                    "-Dgreenroom.cleanup.tagged-columns=customer.email",
                                    "-Dgreenroom.cleanup.tagged-endpoints[0].list=/products",
                                    "-Dgreenroom.cleanup.tagged-endpoints[0].field=sku")
                            .passes())
                    .contains(
                            "Removed tagged rows: 1 row of customer", "Removed tagged items of /products: /products/4");

            assertThat(shared.contents()).isEqualTo(kept);
        }
    }

    @GreenroomTest
    static class RegisteringTestCase {

        @Test
        void registersThroughTheSite(Fake fake) {
            JdbcTemplate site =
                    new JdbcTemplate(new DriverManagerDataSource(System.getProperty("spring.datasource.url")));
            assertThat(site.update(
                            "WITH made AS (INSERT INTO customer (email) VALUES (?) RETURNING id) INSERT INTO preference SELECT id, 'theme' FROM made",
                            fake.email()))
                    .isOne();
            site.update("UPDATE product SET sku = ?", fake.unique("renamed"));
        }
    }

    @Test
    void theRowsWithARunsOwnTagGoWhenItEndsAndCanBePutBack() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            assertThat(shared.run(
                                    RegisteringTestCase.class,
                                    "-Dgreenroom.cleanup.tagged-columns=customer.email,product.sku")
                            .passes())
                    .contains(
                            "Removed:     2 rows",
                            "Inferred:    1 row of preference",
                            "product (id=1) existed before the run");
            assertThat(shared.contents())
                    .contains(entry("customer", List.of("(1,old,)")), entry("preference", List.of()));
            assertThat(rows(shared.sql, "product")).hasSize(1);

            String number = shared.command("restore")
                    .passes()
                    .lines()
                    .filter(line -> line.contains("preference"))
                    .findFirst()
                    .orElseThrow()
                    .split(" ")[0];
            assertThat(shared.command("restore " + number).passes())
                    .contains("Put back preference (customer_id=2, name=theme), with the test's customer (id=2)");
            assertThat(rows(shared.sql, "preference")).containsExactly("(2,theme)");
        }
    }

    @GreenroomTest
    static class NamedProductTestCase {

        @Test
        void hangs(ApiSeeder api) throws InterruptedException {
            api.post("/products", Map.of("sku", "the test's"));
            System.out.println("seeded");
            new CountDownLatch(1).await();
        }
    }

    @Test
    void anotherResourceThatHasGotTheSameUrlStays() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            shared.run(NamedProductTestCase.class).awaitOutput("seeded").kill();
            shared.api.answer(request -> new LoopbackServer.Reply(200, "{\"id\": 2, \"sku\": \"real\"}"));

            assertThat(shared.sweep("").passes())
                    .contains("what is at that URL now has none of the values that were posted");
            assertThat(shared.api.log()).containsExactly("GET /products/2");
        }
    }

    @GreenroomTest
    static class UnwritableResultsTestCase {

        @Test
        void leavesAMailbox(Cleanup cleanup) {
            cleanup.defer("the mailbox", () -> {
                throw new IllegalStateException("it is locked");
            });
        }

        /** Writing then fails, as it does on a full disk. */
        @AfterAll
        static void spoilTheResults() throws IOException {
            try (Stream<Path> parts = Files.list(Path.of("target/greenroom/parts"))) {
                for (Path part :
                        parts.filter(file -> file.toString().endsWith(".jsonl")).toList()) {
                    Files.delete(part);
                    Files.createDirectory(part);
                }
            }
        }
    }

    @Test
    void resultsThatCannotBeWrittenDoNotLoseTheSummary() throws IOException {
        try (Fork run = Fork.start(folder, UnwritableResultsTestCase.class)) {
            assertThat(run.fails()).contains("Is a directory", "Greenroom: 1 passed", "  Left behind: the mailbox");
        }
    }

    @GreenroomTest
    static class CarelessTestCase {
        @TestConfiguration
        static class Tenants {
            @WorkerFixture
            Row tenant(DatabaseSeeder seeder, Fake fake) {
                return seeder.insert("customer", Map.of("email", fake.email()));
            }
        }

        @RepeatedTest(4)
        void createsRowsThatNothingClaims(Row tenant) {
            JdbcTemplate application =
                    new JdbcTemplate(new DriverManagerDataSource(System.getProperty("spring.datasource.url")));
            assertThat(application.update("INSERT INTO purchase (customer_id) VALUES (?)", tenant.get("id")))
                    .isOne();
            application.execute(
                    "INSERT INTO product DEFAULT VALUES; UPDATE customer SET city = 'changed' WHERE id = 1; DELETE FROM note");
        }
    }

    @Test
    void aTenantGoesWithItsWorkerAndTheAuditListsTheRest() throws IOException {
        try (SharedEnvironment shared = new SharedEnvironment(url, folder, false)) {
            String audit = "-Dgreenroom.cleanup.audit=true";
            assertThat(shared.run(CarelessTestCase.class, audit, "-Dgreenroom.workers=2")
                            .passes())
                    .contains(
                            "changes that the audit found in customer, note, product",
                            "customer: 1 updated, such as (id=1)",
                            "note: 1 deleted",
                            "product: 4 new, such as (id=2)");
            assertThat(shared.run(CarelessTestCase.class, audit, "-Dgreenroom.cleanup.on-leak=fail")
                            .fails())
                    .contains("The run did not remove all of its data", "product: 4 new, such as (id=6)");
            assertThat(List.of(rows(shared.sql, "customer"), rows(shared.sql, "purchase")))
                    .allMatch(left -> left.size() == 1);
        }
    }

    private static void awaitLastHeartbeat(SharedEnvironment shared) {
        await().until(() -> shared.sql.queryForObject(
                "SELECT count(*) = 0 FROM pg_stat_activity WHERE application_name = 'Greenroom' AND datname = current_database()",
                Boolean.class));
    }
}
