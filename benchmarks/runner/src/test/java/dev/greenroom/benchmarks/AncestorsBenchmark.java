package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Fake;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.seed.DatabaseSeeder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

/** One row with ten ancestors, seeded from the schema and written out by hand. */
@GreenroomTest(properties = "greenroom.database.embedded=true")
class AncestorsBenchmark {

    private static final String BY_HAND = "11 calls of insert";

    private static final String SCHEMA = """
            CREATE TABLE country (id serial PRIMARY KEY, name text NOT NULL);
            CREATE TABLE city (id serial PRIMARY KEY, country_id int NOT NULL REFERENCES country, name text NOT NULL);
            CREATE TABLE address (id serial PRIMARY KEY, city_id int NOT NULL REFERENCES city, street text NOT NULL, phone varchar(20) NOT NULL);
            CREATE TABLE shop (id serial PRIMARY KEY, address_id int NOT NULL REFERENCES address);
            CREATE TABLE clerk (id serial PRIMARY KEY, shop_id int NOT NULL REFERENCES shop, first_name text NOT NULL, last_name text NOT NULL);
            CREATE TABLE customer (id serial PRIMARY KEY, address_id int NOT NULL REFERENCES address, name text NOT NULL, email text NOT NULL UNIQUE);
            CREATE TABLE brand (id serial PRIMARY KEY, name text NOT NULL);
            CREATE TABLE model (id serial PRIMARY KEY, brand_id int NOT NULL REFERENCES brand, gears int NOT NULL CHECK (gears BETWEEN 1 AND 30));
            CREATE TABLE bike (id serial PRIMARY KEY, model_id int NOT NULL REFERENCES model, shop_id int NOT NULL REFERENCES shop);
            CREATE TABLE hire (id serial PRIMARY KEY, bike_id int NOT NULL REFERENCES bike, customer_id int NOT NULL REFERENCES customer,
                starts date NOT NULL, ends date NOT NULL, CHECK (starts < ends));
            CREATE TABLE payment (id serial PRIMARY KEY, hire_id int NOT NULL REFERENCES hire, clerk_id int NOT NULL REFERENCES clerk,
                amount numeric(5, 2) NOT NULL CHECK (amount > 0))""";

    @Autowired
    ApplicationContext context;

    @Autowired
    DatabaseSeeder seeder;

    @Autowired
    Fake fake;

    private final Samples timings = new Samples("Milliseconds");

    @Test
    void seedAPayment() throws SQLException {
        String url = context.getEnvironment().getProperty("spring.datasource.url");
        try (Connection connection = DriverManager.getConnection(url + "&stringtype=unspecified");
                Statement sql = connection.createStatement()) {
            sql.execute(SCHEMA);
            for (int round = 0; round < 30; round++) {
                inATest(
                        BY_HAND,
                        () -> byHand(
                                (table, values) -> seeder.insert(table, values).get("id")));
                inATest("seed", () -> seeder.seed("payment", Map.of("amount", 5)));
                try (ResultSet left = sql.executeQuery("SELECT FROM country")) {
                    assertThat(left.next()).isFalse();
                }
                timings.time(
                        "11 JDBC inserts, with no cleanup",
                        () -> byHand((table, values) -> insert(connection, table, values)));
                sql.execute("TRUNCATE country, brand CASCADE");
            }
        }
        timings.withoutWarmUp().print(BY_HAND);
    }

    private void inATest(String name, Runnable seeding) {
        Owner test = Owner.of(Run.current(), getClass(), "", () -> context);
        try (Owner.Visit ignored = test.enter()) {
            timings.time(name, seeding);
        }
        timings.time("Cleanup after " + name, test::end);
    }

    private void byHand(BiFunction<String, Map<String, ?>, Object> insert) {
        Object country = insert.apply("country", Map.of("name", "Norway"));
        Object city = insert.apply("city", Map.of("country_id", country, "name", "Bergen"));
        Object address =
                insert.apply("address", Map.of("city_id", city, "street", "1 Quay Street", "phone", "2025550100"));
        Object shop = insert.apply("shop", Map.of("address_id", address));
        Object clerk = insert.apply("clerk", Map.of("shop_id", shop, "first_name", "Bo", "last_name", "Berg"));
        Object customer = insert.apply("customer", Map.of("address_id", address, "name", "Ada", "email", fake.email()));
        Object brand = insert.apply("brand", Map.of("name", "Fjord"));
        Object model = insert.apply("model", Map.of("brand_id", brand, "gears", 8));
        Object bike = insert.apply("bike", Map.of("model_id", model, "shop_id", shop));
        Object hire = insert.apply(
                "hire", Map.of("bike_id", bike, "customer_id", customer, "starts", "2026-05-01", "ends", "2026-05-03"));
        insert.apply("payment", Map.of("hire_id", hire, "clerk_id", clerk, "amount", 5));
    }

    private static Object insert(Connection connection, String table, Map<String, ?> values) {
        List<String> columns = List.copyOf(values.keySet());
        try (PreparedStatement insert = connection.prepareStatement("INSERT INTO %s (%s) VALUES (%s) RETURNING id"
                .formatted(
                        table,
                        String.join(", ", columns),
                        String.join(", ", Collections.nCopies(columns.size(), "?"))))) {
            for (int i = 0; i < columns.size(); i++) {
                insert.setObject(i + 1, values.get(columns.get(i)));
            }
            ResultSet id = insert.executeQuery();
            id.next();
            return id.getObject(1);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
