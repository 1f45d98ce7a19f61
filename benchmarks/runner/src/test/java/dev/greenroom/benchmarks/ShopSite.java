package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.time.Duration;
import java.util.List;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** The sample shop in a process of its own, with an account for each worker. */
final class ShopSite implements AutoCloseable {

    private static final Pattern STARTED = Pattern.compile("Tomcat started on port (\\d+)");

    private final EmbeddedPostgres database = EmbeddedPostgres.start();
    private final Process shop;
    private final String url;

    ShopSite() throws IOException {
        Path log = Path.of("target/shop.log");
        shop = new ProcessBuilder(
                        Command.JAVA,
                        "-XX:TieredStopAtLevel=1",
                        "-jar",
                        System.getProperty("shop.jar"),
                        "--server.port=0",
                        "--server.address=127.0.0.1",
                        "--shop.api-password=password",
                        "--spring.datasource.url=" + database.getJdbcUrl("postgres", "postgres"))
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        Matcher started = await().atMost(Duration.ofMinutes(2))
                .until(() -> STARTED.matcher(Files.readString(log)), Matcher::find);
        url = "http://127.0.0.1:" + started.group(1);
        query("""
                CREATE EXTENSION pgcrypto;
                INSERT INTO account (name, email, password_hash)
                SELECT 'Shopper', 'shopper' || n || '@example.com', crypt('password', gen_salt('bf', 4)) FROM generate_series(0, 9) n""");
    }

    String databaseUrl() {
        return database.getJdbcUrl("postgres", "postgres");
    }

    String url() {
        return url;
    }

    /** Fails unless the work seeds so many products, and removes them. */
    <T> T seeding(int expected, Supplier<T> work) {
        String made = "SELECT last_value FROM product_id_seq";
        String present = "SELECT count(*) FROM product";
        List<Long> wanted = List.of(query(made) + expected, query(present));
        T result = work.get();
        assertThat(List.of(query(made), query(present))).isEqualTo(wanted);
        return result;
    }

    long query(String sql) {
        try (Connection connection = database.getPostgresDatabase().getConnection();
                Statement statement = connection.createStatement()) {
            return statement.execute(sql) && statement.getResultSet().next()
                    ? statement.getResultSet().getLong(1)
                    : 0;
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }

    @Override
    public void close() throws IOException {
        shop.destroy();
        shop.onExit().join();
        database.close();
    }
}
