package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import com.github.database.rider.core.api.dataset.DataSetExecutor;
import com.github.database.rider.core.configuration.DBUnitConfig;
import com.github.database.rider.core.configuration.DataSetConfig;
import com.github.database.rider.core.connection.ConnectionHolderImpl;
import com.github.database.rider.core.dataset.DataSetExecutorImpl;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Fake;
import dev.greenroom.seed.DatabaseSeeder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Whole tests that each make one row with ten ancestors and remove them again, in turn by each means. A test's time is from its start
 * to the next one's. {@code -Dtables=500} adds other tables, and {@code -Dgreenroom.server.observe=false} goes without a record.
 */
@GreenroomTest(
        classes = RelatedRowsBenchmark.Application.class,
        properties = {"greenroom.database.embedded=true", "greenroom.timeout=0"})
class RelatedRowsBenchmark {

    @Configuration
    static class Application {

        @Bean
        DataSource dataSource(@Value("${spring.datasource.url}") String url) {
            PGSimpleDataSource database = new PGSimpleDataSource();
            database.setUrl(url);
            return database;
        }
    }

    private static final String JDBC = "Plain JDBC";
    private static final List<String> MEANS = List.of(JDBC, "One call of seed", "11 calls of insert", "Database Rider");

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

    private static final Samples TIMINGS = new Samples("Milliseconds for a test");
    private static Connection connection;
    private static DataSetExecutor rider;
    private static String running;
    private static long started;

    @Autowired
    DatabaseSeeder seeder;

    @Autowired
    Fake fake;

    @BeforeAll
    static void createTables(@Value("${spring.datasource.url}") String url) throws SQLException {
        connection = DriverManager.getConnection(url + "&stringtype=unspecified");
        try (Statement sql = connection.createStatement()) {
            sql.execute("DROP SCHEMA public CASCADE; CREATE SCHEMA public;" + SCHEMA);
            for (int table = 11; table < Integer.getInteger("tables", 11); table++) {
                sql.execute("CREATE TABLE t%d (id serial PRIMARY KEY, parent int REFERENCES t%d)"
                        .formatted(table, Math.max(11, table / 2)));
            }
        }
        rider = DataSetExecutorImpl.instance(
                "rider",
                new ConnectionHolderImpl(DriverManager.getConnection(url + "&stringtype=unspecified")),
                new DBUnitConfig("rider").addDBUnitProperty("caseSensitiveTableNames", true));
    }

    static Stream<String> turns() {
        // Database Rider is slow enough to need fewer.
        return IntStream.range(0, Integer.getInteger("tests", 1_500))
                .boxed()
                .flatMap(round -> MEANS.stream().limit(round % 50 == 0 ? 4 : 3));
    }

    @BeforeEach
    void startTheClock() {
        long now = System.nanoTime();
        if (running != null) {
            TIMINGS.add(running, (now - started) / 1e6);
        }
        started = now;
    }

    @ParameterizedTest
    @MethodSource("turns")
    void makesAPayment(String means) throws Exception {
        running = means;
        switch (MEANS.indexOf(means)) {
            case 0 -> byJdbc();
            case 1 -> seeder.seed("payment", Map.of("amount", 5));
            case 2 -> byHand((table, values) -> seeder.insert(table, values).get("id"));
            default -> {
                DataSetConfig rows = new DataSetConfig("payment.yml");
                rider.createDataSet(rows);
                rider.clearDatabase(rows);
            }
        }
    }

    @AfterAll
    static void print() throws SQLException {
        try (Connection open = connection;
                ResultSet left = open.createStatement().executeQuery("SELECT FROM country")) {
            assertThat(left.next()).isFalse();
        }
        TIMINGS.withoutWarmUp().print(JDBC);
    }

    private void byJdbc() throws SQLException {
        Deque<Map.Entry<String, Object>> rows = new ArrayDeque<>();
        byHand((table, values) -> {
            rows.push(Map.entry(table, insert(connection, table, values)));
            return rows.element().getValue();
        });
        for (Map.Entry<String, Object> row : rows) {
            try (PreparedStatement delete =
                    connection.prepareStatement("DELETE FROM " + row.getKey() + " WHERE id = ?")) {
                delete.setObject(1, row.getValue());
                assertThat(delete.executeUpdate()).isOne();
            }
        }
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
