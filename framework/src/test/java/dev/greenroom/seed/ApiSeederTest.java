package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Cases;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Instant;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Bean;
import org.springframework.test.context.DynamicPropertyRegistrar;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

@GreenroomTest(properties = {"greenroom.api.token=tok-3n-value", "greenroom.database.embedded=true"})
@ExtendWith(OutputCaptureExtension.class)
class ApiSeederTest extends DatabaseTest {

    private static final LoopbackServer SERVER = new LoopbackServer();
    private static final Reply GONE = new Reply(204, "");

    record Product(Long id, String sku) {}

    @Autowired
    ApiSeeder api;

    @DynamicPropertySource
    static void address(DynamicPropertyRegistry settings) {
        settings.add("greenroom.api.url", () -> SERVER.url() + "/v1");
    }

    private static void answer(Reply... replies) {
        Iterator<Reply> next = List.of(replies).iterator();
        SERVER.answer(request -> next.hasNext() ? next.next() : GONE);
    }

    @Test
    void postsJsonAndDeletesNewestFirst() {
        answer(
                new Reply(201, "{\"id\":7,\"sku\":\"é\",\"more\":1}"),
                new Reply(201, "", "Location", "/v1/things/a%20b"),
                new Reply(201, "{\"id\":\"x/y\"}"));

        asATest(() -> {
            assertThat(api.post("/products?draft=1", new Product(null, "é")).as(Product.class))
                    .isEqualTo(new Product(7L, "é"));
            assertThat(api.post("things", "{}").id()).isEqualTo("a b");
            api.post("/things/", Map.of());
        });

        assertThat(SERVER.log())
                .containsExactly(
                        "POST /v1/products?draft=1",
                        "POST /v1/things",
                        "POST /v1/things/",
                        "DELETE /v1/things/x%2Fy",
                        "DELETE /v1/things/a%20b",
                        "DELETE /v1/products/7");
        assertThat(SERVER.requests().get(0).body()).isEqualTo("{\"id\":null,\"sku\":\"é\"}");
        assertThat(SERVER.requests())
                .allMatch(request -> request.headers().getFirst("Authorization").equals("Bearer tok-3n-value"));
    }

    @GreenroomTest
    static class NoRouteTestCase {

        @Test
        void seeds(ApiSeeder api) {
            Stream.of("/unknown", "/emptied", "/mixed", "/mixed").forEach(path -> api.post(path, "{}"));
        }
    }

    @Test
    void warnsOfAnUndoThatTheApiDoesNotSeemToHave(@TempDir Path folder) throws IOException {
        AtomicInteger ids = new AtomicInteger();
        SERVER.answer(request -> switch (request.method() + " " + request.target()) {
            case "OPTIONS /emptied/2" -> new Reply(200, "", "Allow", "GET,DELETE");
            case "DELETE /mixed/3" -> GONE;
            default ->
                request.method().equals("POST")
                        ? new Reply(201, "{\"id\":" + ids.incrementAndGet() + "}")
                        : new Reply(404, "");
        });

        assertThat(Fork.start(folder, NoRouteTestCase.class, "API_URL=" + SERVER.url())
                        .passes())
                .contains("Left behind: possibly some data, as every DELETE /unknown/{id} found nothing to remove")
                .containsPattern("Greenroom: 1 passed.*\\R +Left behind: possibly")
                .doesNotContain("every DELETE /emptied", "every DELETE /mixed");
    }

    @ParameterizedTest
    @CsvSource({"405, undo(...)", "409, table(...)"})
    void aRefusedUndoNamesTheFix(int status, String fix) {
        answer(new Reply(201, "{\"id\":1}"), new Reply(status, ""), new Reply(status, ""));

        asATest(() -> api.post("/books", "{}"));

        assertThat(leftBehind()).contains("Left behind: /v1/books/1", "resource(path)." + fix);
    }

    @Test
    void takesAnotherIdFieldAndUndo() {
        answer(
                new Reply(201, "{\"data\":{\"key\":\"k1\"}}"),
                new Reply(201, "{\"name\":\"ada\"}", "Location", "/v1/users/9"));

        asATest(() -> {
            api.resource("/keys").idField("data.key").post("{}");
            api.resource("/users").undo("POST /users/{name}/archive").post("{}");
        });

        assertThat(SERVER.log()).endsWith("POST /v1/users/ada/archive", "DELETE /v1/keys/k1");
    }

    @Test
    void aRefusalGivesEverythingButSecrets() {
        answer(new Reply(422, "abc is too short for tok-3n-value"));

        asATest(() -> assertThatThrownBy(() -> api.post("/users?api_key=k", Map.of("user", Map.of("password", "abc"))))
                .hasMessage("POST " + SERVER.url()
                        + "/v1/users?api_key=**** answered 422\n  Body: **** is too short for ****"));

        assertThat(SERVER.log()).hasSize(1);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 503})
    void neverRepeatsAPostButLooksForWhatItMade(int status) {
        answer(new Reply(200, "[]"), new Reply(status, ""), new Reply(200, "{\"content\":[{\"id\":4}]}"));

        asATest(() -> assertThatIllegalStateException()
                .isThrownBy(() ->
                        api.resource("/products").lookup("/products?sku={sku}").post(new Product(null, "a&b"))));

        assertThat(SERVER.log())
                .containsExactly(
                        "GET /v1/products?sku=a%26b",
                        "POST /v1/products", "GET /v1/products?sku=a%26b", "DELETE /v1/products/4");
    }

    @Test
    void leavesWhatTheLookupFoundBeforehand() {
        answer(new Reply(200, "[{\"id\":4}]"), new Reply(200, "{\"id\":4}"));

        asATest(() -> api.resource("/products").lookup("/products?sku={sku}").post(new Product(null, "a")));

        assertThat(SERVER.log()).containsExactly("GET /v1/products?sku=a", "POST /v1/products");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {"{} | /v1/products/", "{} | /", "{\"id\":\"..\"} | /v1/products/1/..", "{\"id\":\"\"} | mailto:x"})
    void neverDeletesACollection(String body, String location, CapturedOutput output) {
        answer(new Reply(201, body, "Location", location));

        asATest(() -> assertThatThrownBy(() -> api.post("/products", "{}"))
                .hasMessageContaining("its response does not say how to undo it"));

        assertThat(SERVER.log()).containsExactly("POST /v1/products");
        assertThat(output).contains("Left behind: POST /products");
    }

    @Test
    void sendsNoUndoToAnotherOriginUnaskedAndNoCredentialsEver() {
        try (LoopbackServer other = new LoopbackServer()) {
            answer(
                    new Reply(201, "", "Location", other.url() + "/files/1"),
                    new Reply(201, "{\"id\":2}", "Location", other.url() + "/files/2"),
                    new Reply(201, "{\"id\":3}"),
                    new Reply(307, "", "Location", other.url()));

            asATest(() -> {
                api.post("/files", "{}");
                api.post("/files", "{}");
                api.resource("/files")
                        .undo("DELETE " + other.url() + "/files/{id}")
                        .post("{}");
                assertThatThrownBy(() -> api.post("/files", "{}")).hasMessageContaining("answered 307");
            });

            assertThat(other.log())
                    .filteredOn(request -> request.startsWith("DELETE"))
                    .containsExactly("DELETE /files/3");
            assertThat(leftBehind()).contains("/files/1 is on another origin than the API");
            assertThat(other.requests().get(0).headers()).doesNotContainKey("Authorization");
            assertThat(SERVER.log()).endsWith("DELETE /v1/files/2");
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {404, 410})
    void retriesTransientFaultsAndTakesGoneForDone(int gone, CapturedOutput output) {
        answer(
                new Reply(201, "{\"id\":1}"),
                new Reply(429, "", "Retry-After", "1"),
                new Reply(502, ""),
                new Reply(0, ""),
                new Reply(gone, ""));
        Instant start = Instant.now();

        asATest(() -> api.post("/products", "{}"));

        assertThat(SERVER.log()).filteredOn("DELETE /v1/products/1"::equals).hasSize(4);
        assertThat(Instant.now()).as("the wait that the server asked for").isAfter(start.plusSeconds(1));
        assertThat(output).doesNotContain("Left behind");
    }

    @Test
    void givesUpAfterBoundedRetriesAndGoesOn() {
        AtomicInteger ids = new AtomicInteger();
        SERVER.answer(request -> request.method().equals("POST")
                ? new Reply(201, "{\"id\":" + ids.incrementAndGet() + "}")
                : request.target().endsWith("2") ? new Reply(500, "broken") : GONE);

        asATest(() -> List.of(1, 2).forEach(n -> api.post("/products", "{}")));
        String output = leftBehind();

        assertThat(SERVER.log())
                .contains("DELETE /v1/products/1")
                .filteredOn("DELETE /v1/products/2"::equals)
                .hasSize(10);
        assertThat(output).contains("Left behind: /v1/products/2, made by DatabaseTest", "answered 500");
        answer();
    }

    /** The API soft-deletes, refuses while there are reviews, and answers a POST of "old" with the existing row. */
    private ApiResource productsInATable() {
        sql.execute("""
                CREATE TABLE product (id serial PRIMARY KEY, sku text UNIQUE);
                CREATE TABLE review (id serial PRIMARY KEY, product_id int REFERENCES product ON DELETE CASCADE);
                INSERT INTO product (sku) VALUES ('old'); INSERT INTO review (product_id) VALUES (1)""");
        SERVER.answer(request -> request.method().equals("POST")
                ? new Reply(
                        200,
                        "{\"id\":"
                                + sql.queryForObject(
                                        "INSERT INTO product (sku) VALUES (?) ON CONFLICT (sku) DO UPDATE SET sku = excluded.sku RETURNING id",
                                        Long.class,
                                        request.body())
                                + "}")
                : new Reply(rows("review").size() > 1 ? 409 : 204, ""));
        return api.resource("/products").table("product");
    }

    @Test
    void aResourceWithATableTakesItsRowsAlongAndNoOldOne() {
        ApiResource products = productsInATable();

        asATest(() -> {
            sql.update(
                    "INSERT INTO review (product_id) VALUES (?::int)",
                    products.post("new").id());
            products.post("old");
        });

        assertThat(SERVER.log())
                .filteredOn(request -> request.startsWith("DELETE"))
                .containsExactly("DELETE /v1/products/2");
        assertThat(List.of(rows("product"), rows("review"))).containsExactly(List.of("(1,old)"), List.of("(1,1)"));
    }

    @Test
    void anUpsertIsSeenThroughHoweverLargeTheTable() {
        ApiResource products = productsInATable();
        sql.execute(
                "ALTER TABLE product ADD filler text; INSERT INTO product (filler) SELECT repeat('x', 1800) FROM generate_series(1, 10000)");

        asATest(() -> products.post("old"));

        assertThat(SERVER.log()).containsExactly("POST /v1/products");
    }

    @Test
    void anUpsertMayReturnARowThatSomebodyInsertedDuringTheTest() {
        ApiResource products = productsInATable();

        asATest(() -> {
            seeder.insert("review", Map.of());
            sql.execute("INSERT INTO product (sku) VALUES ('theirs')");
            products.post("theirs");
        });

        assertThat(rows("product")).containsExactly("(1,old)", "(2,theirs)");
    }

    @ParameterizedTest
    @CsvSource({"/products/2, 1", "/shelves/1, 2", "/dashboard, 2"})
    void aFormsRedirectCountsIfItNamesANewRow(String location, int left, CapturedOutput output) {
        productsInATable();
        SERVER.answer(
                request -> request.method().equals("POST") && sql.update("INSERT INTO product DEFAULT VALUES") == 1
                        ? new Reply(302, "", "Location", location)
                        : new Reply(405, ""));

        asATest(() -> api.resource("/products/new").table("product").postForm(Map.of()));

        assertThat(rows("product")).hasSize(left);
        assertThat(output.toString().contains("Left behind: POST /products/new"))
                .isEqualTo(left > 1);
    }

    @Test
    void theApiIsNotAskedToCascadeToAnOldRow() {
        ApiResource products = productsInATable();

        asATest(() -> sql.update(
                "UPDATE review SET product_id = ?::int", products.post("new").id()));

        assertThat(SERVER.log()).containsExactly("POST /v1/products");
    }

    @GreenroomTest(
            properties = {
                "greenroom.api.username=ada",
                "greenroom.api.password=lovelace",
                "greenroom.api.headers.X-Tenant=blue-tenant"
            })
    static class AuthenticationTestCase {
        @TestConfiguration
        static class Beans {
            @Bean
            ApiAuthentication session() {
                return () -> Map.of("Cookie", "session=fetched");
            }

            @Bean
            DynamicPropertyRegistrar address() {
                return ApiSeederTest::address;
            }
        }

        @Test
        void seeds(ApiSeeder api) {
            assertThat(api.post("/products", "{}").id()).isEqualTo("1");
        }
    }

    @Test
    void authenticatesFromSettingsAndABeanWithNoDatabase() {
        answer(new Reply(201, "{\"id\":1}"));

        Cases.run(AuthenticationTestCase.class).assertPassed(1);

        assertThat(SERVER.requests())
                .hasSize(2)
                .allSatisfy(request -> assertThat(
                                Stream.of("Authorization", "X-Tenant", "Cookie").map(request.headers()::getFirst))
                        .containsExactly("Basic YWRhOmxvdmVsYWNl", "blue-tenant", "session=fetched"));
    }
}
