package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.seed.DatabaseSeeder;
import java.math.BigDecimal;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

@GreenroomTest(properties = "greenroom.database.embedded=true")
class SeedingBenchmark {

    @Autowired
    ApplicationContext context;

    @Autowired
    DatabaseSeeder seeder;

    private final Samples timings = new Samples("Milliseconds");

    @Test
    void seedAndRemove() throws SQLException {
        try (Connection connection =
                        DriverManager.getConnection(context.getEnvironment().getProperty("spring.datasource.url"));
                Statement sql = connection.createStatement()) {
            sql.execute(
                    "CREATE TABLE item (id bigint GENERATED ALWAYS AS IDENTITY PRIMARY KEY, name text, price numeric(8, 2), stock int);"
                            + " CREATE TABLE review (id serial PRIMARY KEY, item_id bigint REFERENCES item); CREATE INDEX ON review (item_id)");
            for (int round = 0; round < 12; round++) {
                List<Map<String, Object>> rows = rows(10_000);
                timings.time("JDBC batch of 10,000, with keys", () -> batch(connection, rows));
                sql.execute("TRUNCATE item CASCADE");
                for (int count : List.of(10_000, 100_000)) {
                    seedAndRemove(rows(count));
                    try (ResultSet left = sql.executeQuery("SELECT FROM item")) {
                        assertThat(left.next()).isFalse();
                    }
                    sql.execute("TRUNCATE item CASCADE");
                }
            }
        }
        timings.withoutWarmUp().print("JDBC batch of 10,000, with keys");
    }

    /** In an owner of its own, whose end is a test's teardown. */
    private void seedAndRemove(List<Map<String, Object>> rows) {
        Owner test = Owner.of(Run.current(), getClass(), "", () -> context);
        String count = String.format(Locale.ROOT, "%,d", rows.size());
        try (Owner.Visit ignored = test.enter()) {
            timings.time("Seed " + count, () -> seeder.insertAll("item", rows));
        }
        timings.time("Remove " + count, test::end);
    }

    private static List<Map<String, Object>> rows(int count) {
        return IntStream.range(0, count)
                .mapToObj(
                        n -> Map.<String, Object>of("name", "Item " + n, "price", BigDecimal.valueOf(n, 2), "stock", n))
                .toList();
    }

    private static void batch(Connection connection, List<Map<String, Object>> rows) {
        try (PreparedStatement insert = connection.prepareStatement(
                "INSERT INTO item (name, price, stock) VALUES (?, ?, ?)", Statement.RETURN_GENERATED_KEYS)) {
            connection.setAutoCommit(false);
            for (Map<String, Object> row : rows) {
                insert.setObject(1, row.get("name"));
                insert.setObject(2, row.get("price"));
                insert.setObject(3, row.get("stock"));
                insert.addBatch();
            }
            insert.executeBatch();
            List<Long> ids = new ArrayList<>();
            for (ResultSet keys = insert.getGeneratedKeys(); keys.next(); ) {
                ids.add(keys.getLong(1));
            }
            connection.setAutoCommit(true);
            assertThat(ids).hasSameSizeAs(rows);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
