package dev.greenroom.cleanup;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.internal.DeadRunSweep;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.support.Cases;
import dev.greenroom.support.DatabaseTest;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInfo;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.ActiveProfiles;

class CleanupTest extends DatabaseTest {

    @BeforeEach
    void createTables() {
        sql.execute("""
                CREATE TABLE customer (id serial PRIMARY KEY, email text UNIQUE, city text, api_token text);
                CREATE TABLE purchase (id serial PRIMARY KEY, customer_id int REFERENCES customer ON DELETE CASCADE);
                INSERT INTO customer (email, city) VALUES ('old', 'Leeds'); INSERT INTO purchase (customer_id) VALUES (1)""");
    }

    private Object seedCustomer() {
        return seeder.insert("customer", Map.of()).get("id");
    }

    private void assertAsBefore() {
        assertThat(List.of(rows("customer"), rows("purchase")))
                .containsExactly(List.of("(1,old,Leeds,)"), List.of("(1,1)"));
    }

    @GreenroomTest(properties = "greenroom.database.embedded=true")
    static class EndingsTestCase {
        @Autowired
        DatabaseSeeder seeder;

        @BeforeAll
        static void forTheClass(DatabaseSeeder seeder) {
            seeder.insert("customer", Map.of());
        }

        @BeforeEach
        void setUp(TestInfo test) {
            seeder.insert("customer", Map.of());
            assertThat(test.getDisplayName()).doesNotStartWith("breaksInSetUp");
        }

        @Test
        void fails(Cleanup cleanup) {
            cleanup.defer("the mailbox", () -> {
                throw new IllegalStateException("undo broke");
            });
            throw new AssertionError("its own failure");
        }

        @Test
        void breaksInSetUp() {
            throw new AssertionError("never reached");
        }

        @Test
        @Timeout(1)
        void timesOut() {
            while (!Thread.currentThread().isInterrupted()) {
                LockSupport.park();
            }
        }

        @Test
        @Timeout(value = 1, threadMode = Timeout.ThreadMode.SEPARATE_THREAD)
        void timesOutOnAnotherThread() throws InterruptedException {
            seeder.insert("customer", Map.of());
            new CountDownLatch(1).await();
        }
    }

    @Test
    void removesHoweverATestEnds() {
        Cases cases = Cases.run(EndingsTestCase.class);

        assertThat(cases.failures()).hasSize(4);
        assertThat(cases.failure("fails")).hasMessage("its own failure");
        assertThat(leftBehind())
                .contains(
                        "Left behind: the mailbox, deferred by CleanupTest.EndingsTestCase.fails\n  Reason: undo broke");
        assertThat(sql.queryForObject("SELECT last_value FROM customer_id_seq", Integer.class))
                .isEqualTo(7);
        assertAsBefore();
    }

    @Test
    void undoesNewestFirstAndTakesGoneForDone() {
        List<Integer> counts = new ArrayList<>();

        asATest(() -> {
            for (int i = 0; i < 2; i++) {
                cleanup.defer("count", () -> counts.add(rows("customer").size()));
                seedCustomer();
            }
            sql.update("DELETE FROM customer WHERE id = ?", seedCustomer());
        });

        assertThat(counts).containsExactly(2, 1);
        assertThat(leftBehind()).doesNotContain("Left behind");
    }

    @Test
    void claimsWhatTheApplicationIsAboutToCreateAndNothingOlder() {
        asATest(() -> {
            cleanup.rows("customer", "city", "Leeds");
            cleanup.rows("customer", "api_token", "t0k3n");
            sql.execute(
                    "INSERT INTO customer (city, api_token) VALUES ('Leeds', NULL), (NULL, 't0k3n'); INSERT INTO purchase (customer_id) VALUES (2), (3)");
            assertThat(rows("greenroom_ledger.note").toString())
                    .contains("api_token")
                    .doesNotContain("t0k3n");
        });

        assertAsBefore();
        assertThat(leftBehind()).contains("""
                Left behind: customer (city=Leeds), made by DatabaseTest
                  Reason: customer (id=1) existed before the test
                  Action: restore that row""");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "UPDATE purchase SET customer_id = 2",
                "UPDATE purchase SET customer_id = 2, id = 77; UPDATE purchase SET id = 78",
                "UPDATE purchase SET customer_id = 2; ALTER TABLE purchase ALTER id TYPE bigint"
            })
    void neverCascadesToAnOldRow(String repoint) {
        asATest(() -> {
            seedCustomer();
            sql.execute(repoint);
        });

        assertThat(rows("purchase")).hasSize(1);
        assertThat(leftBehind()).contains("Left behind: customer (id=2)", " purchase (id=");
    }

    @Test
    void neverTakesAnOldRowThatMovedToAnotherPartitionOrTookASeededKey() {
        sql.execute("""
                CREATE TABLE visit (customer_id int REFERENCES customer ON DELETE CASCADE) PARTITION BY LIST (customer_id);
                CREATE TABLE visit_1 PARTITION OF visit FOR VALUES IN (1); CREATE TABLE visit_n PARTITION OF visit DEFAULT;
                CREATE TABLE tag (name text PRIMARY KEY); INSERT INTO visit VALUES (1); INSERT INTO tag VALUES ('old')""");

        asATest(() -> {
            sql.update("UPDATE visit SET customer_id = ?", seedCustomer());
            seeder.insert("tag", Map.of("name", "new"));
            sql.execute("DELETE FROM tag WHERE name = 'new'; UPDATE tag SET name = 'new'");
        });

        assertThat(List.of(rows("visit"), rows("tag"))).containsExactly(List.of("(2)"), List.of("(new)"));
    }

    @Test
    void aSeedThatFailsAtItsCommitClaimsNothing() {
        sql.execute("ALTER TABLE purchase ALTER CONSTRAINT purchase_customer_id_fkey DEFERRABLE INITIALLY DEFERRED");

        asATest(() -> {
            assertThatIllegalStateException()
                    .isThrownBy(() -> seeder.insert("purchase", Map.of("id", 7, "customer_id", 99)));
            sql.execute("VACUUM purchase");
            sql.execute("UPDATE purchase SET id = id; INSERT INTO purchase VALUES (7, 1)");
        });

        assertThat(rows("purchase")).containsExactly("(1,1)", "(7,1)");
    }

    @Test
    void anOldRowThatIsRestoredInTimeBlocksNothing() {
        asATest(() -> {
            cleanup.defer("restore", () -> sql.update("UPDATE purchase SET customer_id = 1"));
            sql.update("UPDATE purchase SET customer_id = ?", seedCustomer());
        });

        assertAsBefore();
        assertThat(leftBehind()).doesNotContain("Left behind");
    }

    @Test
    void leavesAnotherRunningTestsRows() {
        Owner other = newTest();
        asATest(() -> {
            Object customer = seedCustomer();
            cleanup.rows("customer", "city", "York");
            try (Owner.Visit ignored = other.enter()) {
                seeder.insert("purchase", Map.of("customer_id", customer));
                seeder.insert("customer", Map.of("city", "York"));
            }
        });

        assertThat(rows("purchase")).hasSize(2);
        assertThat(rows("customer")).hasSize(3);
        assertThat(leftBehind()).contains("purchase (id=2) was made by DatabaseTest of run gr");
        assertThat(other.end()).isEmpty();
    }

    @Test
    void looksAgainIfAnOldRowIsRepointedDuringRemoval() throws SQLException {
        try (Connection slow = DriverManager.getConnection(url)) {
            slow.setAutoCommit(false);
            Owner test = newTest();
            try (Owner.Visit ignored = test.enter()) {
                slow.createStatement().execute("UPDATE purchase SET customer_id = " + seedCustomer());
            }
            CompletableFuture<List<Throwable>> teardown =
                    CompletableFuture.supplyAsync(test::end, task -> new Thread(task).start());
            await().until(() ->
                    sql.queryForObject("SELECT count(*) > 0 FROM pg_locks WHERE NOT granted", Boolean.class));
            slow.commit();
            assertThat(teardown.join()).isEmpty();
        }

        assertThat(rows("purchase")).containsExactly("(1,2)");
    }

    @Test
    void survivesDeadlocksAndDroppedConnections() {
        sql.execute("""
                CREATE SEQUENCE attempt;
                CREATE FUNCTION trouble() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
                  CASE nextval('attempt')
                    WHEN 1 THEN RAISE deadlock_detected;
                    WHEN 2 THEN PERFORM pg_terminate_backend(pid) FROM pg_stat_activity WHERE application_name = 'Greenroom' ORDER BY pid = pg_backend_pid();
                    ELSE NULL;
                  END CASE;
                  RETURN OLD; END $$;
                CREATE TRIGGER trouble BEFORE DELETE ON customer FOR EACH ROW EXECUTE FUNCTION trouble()""");

        asATest(() -> sql.update("INSERT INTO purchase (customer_id) VALUES (?)", seedCustomer()));

        assertThat(sql.queryForObject("SELECT last_value FROM attempt", Integer.class))
                .isEqualTo(3);
        assertAsBefore();
    }

    @Test
    void reportsARowThatATriggerKeeps() {
        sql.execute(
                "CREATE FUNCTION keep() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RETURN NULL; END'; CREATE TRIGGER keep BEFORE DELETE ON customer FOR EACH ROW EXECUTE FUNCTION keep()");

        asATest(this::seedCustomer);

        assertThat(leftBehind()).contains("a trigger or a policy keeps customer (id=2) from being deleted");
    }

    @GreenroomTest(properties = {"greenroom.database.embedded=true", "greenroom.api.url=http://127.0.0.1:1"})
    @ActiveProfiles("prod")
    static class ProductionTestCase {
        @Test
        void seedsNothing(DatabaseSeeder seeder, ApiSeeder api, Cleanup cleanup, SeedingEnvironment shared) {
            for (Runnable attempt : List.<Runnable>of(
                    () -> seeder.insert("customer", Map.of()),
                    () -> api.post("/x", "{}"),
                    () -> cleanup.rows("customer", "city", "York"),
                    () -> DeadRunSweep.run(shared, false, line -> {}))) {
                assertThatThrownBy(attempt::run).hasMessage("""
                        This environment is read-only, so nothing may be seeded or swept
                          Profiles: prod
                          Action:   run against another environment, or set greenroom.read-only=false if you mean it""");
            }
        }
    }

    @Test
    void productionIsReadOnly() {
        Cases.run(ProductionTestCase.class).assertPassed(1);
        assertAsBefore();
    }

    @GreenroomTest(properties = "greenroom.timeout=300ms")
    static class HangingUndoTestCase {

        static final List<String> DONE = new CopyOnWriteArrayList<>();
        static final Semaphore GATE = new Semaphore(0);

        @Test
        void defers(Cleanup cleanup) {
            cleanup.defer("the other step", () -> DONE.add("the other step"));
            cleanup.defer("the mailbox", GATE::acquireUninterruptibly);
        }
    }

    @Test
    void aDeferredStepThatHangsIsLeftBehindAndTheOthersRun() {
        try {
            Cases.run(HangingUndoTestCase.class).assertPassed(1);
        } finally {
            HangingUndoTestCase.GATE.release();
        }

        assertThat(HangingUndoTestCase.DONE).containsExactly("the other step");
        assertThat(leftBehind()).startsWith("""
                Left behind: the mailbox, deferred by CleanupTest.HangingUndoTestCase.defers
                  Reason: it timed out after 300 ms""");
    }
}
