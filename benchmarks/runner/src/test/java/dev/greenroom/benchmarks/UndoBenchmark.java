package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** Times the end of a test whose application has written, as the database and the number of changes grow. */
@GreenroomTest(
        classes = UndoBenchmark.Application.class,
        properties = {"greenroom.database.embedded=true", "greenroom.timeout=0"})
class UndoBenchmark {

    @Configuration
    static class Application {
        @Bean
        DataSource dataSource(@Value("${spring.datasource.url}") String url) {
            PGSimpleDataSource database = new PGSimpleDataSource();
            database.setUrl(url);
            return database;
        }
    }

    private static final String LOAD = """
            INSERT INTO customer SELECT n, 'Customer ' || n FROM generate_series(1, %1$d) n;
            INSERT INTO sale SELECT n, n, 10, 'A note of an ordinary length on sale ' || n FROM generate_series(1, %1$d) n""";

    private static final String TEN_CHANGES = """
            INSERT INTO customer VALUES (-1, 'New'); INSERT INTO sale SELECT -n, -1, 5, '' FROM generate_series(1, 4) n;
            UPDATE sale SET total = total + 1 WHERE id BETWEEN 1 AND 3; DELETE FROM sale WHERE id IN (4, 5)""";

    private static final String MANY_CHANGES = """
            INSERT INTO sale SELECT -n, n, 5, 'A note of an ordinary length on sale ' || n FROM generate_series(1, %1$d / 2) n;
            UPDATE sale SET total = total + 1 WHERE id BETWEEN 1 AND %1$d / 4; DELETE FROM sale WHERE id BETWEEN %1$d / 4 + 1 AND %1$d / 2""";

    @Autowired
    ApplicationContext context;

    @Autowired
    DataSource application;

    @Test
    void undo(@Value("${spring.datasource.url}") String url) throws SQLException {
        try (Connection nobody = DriverManager.getConnection(url)) {
            execute(nobody, """
                    CREATE TABLE customer (id int PRIMARY KEY, name text);
                    CREATE TABLE sale (id int PRIMARY KEY, customer int REFERENCES customer, total numeric, note text);
                    CREATE INDEX ON sale (customer);""" + LOAD.formatted(500));
            Samples few = new Samples("Undoing 10 changes, ms");
            timeTenChanges(new Samples("Warm-up"), "", nobody);
            timeTenChanges(few, "2 tables, 1,000 rows", nobody);
            for (int round = 0; round < 60; round++) {
                few.time(
                        "Truncating and reloading those",
                        () -> execute(nobody, "TRUNCATE customer, sale;" + LOAD.formatted(500)));
            }
            for (int table = 0; table < 498; table++) {
                execute(
                        nobody,
                        "CREATE TABLE t%d (id int PRIMARY KEY, parent int REFERENCES t%d)".formatted(table, table / 2));
            }
            few.time(
                    "Truncating and reloading a million rows",
                    () -> execute(nobody, "TRUNCATE customer, sale;" + LOAD.formatted(500_000)));
            execute(nobody, "VACUUM ANALYZE");
            timeTenChanges(few, "500 tables, a million rows", nobody);
            few.withoutWarmUp().print("2 tables, 1,000 rows");

            Samples many = new Samples(
                    "Undoing many, ms, in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
            for (int round = 0; round < 3; round++) {
                for (int changes : List.of(25_000, 50_000, 100_000)) {
                    time(many, changes + " changes", MANY_CHANGES.formatted(changes));
                }
            }
            many.print("25000 changes");
            assertUnchanged(nobody);
        }
    }

    private void timeTenChanges(Samples samples, String name, Connection nobody) throws SQLException {
        for (int round = 0; round < 60; round++) {
            time(samples, name, TEN_CHANGES);
        }
        assertUnchanged(nobody);
    }

    private void time(Samples samples, String name, String writes) throws SQLException {
        Owner test = Owner.of(Run.current(), getClass(), "", () -> context);
        try (Owner.Visit ignored = test.enter();
                Connection connection = application.getConnection()) {
            execute(connection, writes);
        }
        samples.time(name, () -> assertThat(test.end()).isEmpty());
    }

    private static void assertUnchanged(Connection nobody) throws SQLException {
        try (Statement sql = nobody.createStatement();
                ResultSet same =
                        sql.executeQuery("SELECT min(id) = 1 AND max(id) = count(*) AND max(total) = 10 FROM sale")) {
            assertThat(same.next() && same.getBoolean(1)).isTrue();
        }
    }

    private static void execute(Connection connection, String sql) {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
