package dev.greenroom.release;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatRuntimeException;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.Cleanup;
import dev.greenroom.seed.ApiResource;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.seed.DatabaseSeeder;
import dev.greenroom.seed.Row;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestMethodOrder;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** The run that wrote the stored journals and ledgers of seeded data. It makes every kind of entry in a {@link Shop}, and waits to be killed. */
final class KilledRun {

    /** The names of the rows that a sweep has to leave. */
    static final List<String> MUST_STAY = List.of(
            "old customer",
            "old product",
            "old purchase",
            "old stock",
            "old gift card",
            "old login",
            "old visit",
            "old event",
            "customer with an old visit",
            "colleague's customer in York",
            "colleague's label with a rolled-back key",
            "colleague's stock with a freed key",
            "lost-without-a-lookup",
            "lost-with-its-secret");

    static final List<String> MUST_GO = List.of(
            "customer of the class",
            "customer Zoë \"Z\" O'Neill",
            "purchase of a seeded customer",
            "stock in the north",
            "stock in the south",
            "gift card with a UUID",
            "login with a secret key",
            "event in a partition",
            "customer who registered",
            "visit in a test-owned table",
            "by-id",
            "by-location",
            "by-location-on-another-origin",
            "by-own-request",
            "by-nested-id",
            "by-table-alone",
            "by-id-and-table",
            "purchase of a posted product",
            "by-lookup",
            "by-lookup-and-table");

    private static final String API_TOKEN = "made-up-api-token";

    private KilledRun() {}

    @GreenroomTest(properties = "greenroom.api.token=" + API_TOKEN)
    @TestMethodOrder(MethodOrderer.OrderAnnotation.class)
    static class SeedingTestCase {

        /** Plays the application, and other people. */
        private final JdbcTemplate others =
                new JdbcTemplate(new DriverManagerDataSource(System.getProperty("spring.datasource.url")));

        @BeforeAll
        static void seedForTheClass(DatabaseSeeder seeder) {
            seeder.insert("customer", named("customer of the class"));
        }

        /** In a file, its entry is followed by a line that withdraws it. */
        @Test
        @Order(1)
        void endsCleanly(DatabaseSeeder seeder) {
            Row stock = seeder.insert("stock", Map.of("depot", "west", "shelf", 1, "name", "stock that was removed"));

            assertThat(stock.get("depot")).isEqualTo("west");
        }

        /** Its entry notes that the visit is old, which must keep that row even though its table is test-owned. */
        @Test
        @Order(2)
        void takesAnOldRow(DatabaseSeeder seeder) {
            Row customer = seeder.insert("customer", named("customer with an old visit"));

            assertThat(others.update("UPDATE visit SET customer_id = ?", customer.get("id")))
                    .isOne();
        }

        @Test
        @Order(3)
        void isKilled(DatabaseSeeder seeder, ApiSeeder api, Cleanup cleanup) throws InterruptedException {
            others.update("INSERT INTO stock VALUES ('west', 1, 'colleague''s stock with a freed key')");
            seedRows(seeder);
            claimRows(cleanup);
            postResources(api);
            postWithoutAnUndoAddress(api);
            System.out.println(ObservedRun.READY);
            new CountDownLatch(1).await();
        }

        private void seedRows(DatabaseSeeder seeder) {
            Row customer = seeder.insert("customer", named("customer Zoë \"Z\" O'Neill"));
            others.update(
                    "INSERT INTO purchase (name, customer_id) VALUES ('purchase of a seeded customer', ?)",
                    customer.get("id"));
            // The old row's key takes its depot from one of these and its shelf from the other.
            seeder.insertAll(
                    "stock",
                    List.of(
                            Map.of("depot", "north", "shelf", 1, "name", "stock in the north"),
                            Map.of("depot", "süd \"2\"", "shelf", 2, "name", "stock in the south")));
            seeder.insert("Gift Card", named("gift card with a UUID"));
            seeder.insert("login", Map.of("token", "second", "name", "login with a secret key"));
            seeder.insert("archive.event", Map.of("year", 2025, "name", "event in a partition"));

            // This fails at the commit, when a file already has its entry.
            assertThatRuntimeException()
                    .isThrownBy(() -> seeder.insert("label", Map.of("code", "sale", "product_id", -1)));
            others.update("INSERT INTO label VALUES ('sale', 'colleague''s label with a rolled-back key')");
        }

        private void claimRows(Cleanup cleanup) {
            cleanup.rows("customer", "name", "customer who registered");
            cleanup.rows("customer", "name", "customer who never came");
            cleanup.rows("customer", "name", "old customer");
            cleanup.rows("customer", "city", "York");
            cleanup.rows("visit", "campaign", "spring");
            others.execute("""
                    INSERT INTO customer (name) VALUES ('customer who registered');
                    INSERT INTO customer (name, city) VALUES ('colleague''s customer in York', 'York');
                    INSERT INTO visit (name, campaign) VALUES ('visit in a test-owned table', 'spring')""");
        }

        private void postResources(ApiSeeder api) {
            api.post("/products", named("by-id"));
            api.post("/uploads", named("by-location"));
            api.post("/mirrors", named("by-location-on-another-origin"));
            api.resource("/accounts").undo("POST /accounts/{id}/archive").post(named("by-own-request"));
            api.resource("/tickets").idField("data.key").post(named("by-nested-id"));
            api.resource("/permanent").table("product").post(named("by-table-alone"));
            api.resource("/products").table("product").post(named("by-id-and-table"));
            others.update("INSERT INTO purchase (name, product_id)"
                    + " SELECT 'purchase of a posted product', id FROM product WHERE name = 'by-id-and-table'");
            assertThatRuntimeException().isThrownBy(() -> api.post("/products", named("refused")));
        }

        private void postWithoutAnUndoAddress(ApiSeeder api) {
            ApiResource unanswered = api.resource("/unanswered");
            ApiResource findable = unanswered.lookup("/unanswered?name={name}");
            assertThatRuntimeException().isThrownBy(() -> findable.post(named("by-lookup")));
            assertThatRuntimeException()
                    .isThrownBy(() -> findable.table("product").post(named("by-lookup-and-table")));
            assertThatRuntimeException().isThrownBy(() -> unanswered.post(named("lost-without-a-lookup")));
            api.resource("/signed").undo("DELETE /signed/{id}?key=" + API_TOKEN).post(named("lost-with-its-secret"));
        }

        private static Map<String, String> named(String name) {
            return Map.of("name", name);
        }
    }
}
