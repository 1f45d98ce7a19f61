package dev.greenroom.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.seed.DatabaseSeeder;
import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.ApplicationContext;

/** A test whose application adds one row to a child table with a composite key, which is empty or has a million rows. */
@GreenroomTest(properties = {"greenroom.database.embedded=true", "greenroom.cleanup.stable-key-tables=stable_child"})
class LargeTableBenchmark {

    private static final List<String> CASES = List.of("empty", "million", "locked", "stable");

    @Autowired
    ApplicationContext context;

    @Autowired
    DatabaseSeeder seeder;

    @Test
    void seedAndRemove() throws SQLException {
        Samples timings = new Samples(
                "Milliseconds, in a heap of " + (Runtime.getRuntime().maxMemory() >> 20) + " MB");
        try (Connection connection =
                        DriverManager.getConnection(context.getEnvironment().getProperty("spring.datasource.url"));
                Statement sql = connection.createStatement()) {
            for (String name : CASES) {
                sql.execute("""
                        CREATE TABLE %1$s (id serial PRIMARY KEY);
                        CREATE TABLE %1$s_child (parent int, number int, note text, PRIMARY KEY (parent, number));
                        INSERT INTO %1$s SELECT FROM generate_series(1, %2$d);
                        INSERT INTO %1$s_child SELECT id, n, 'old' FROM %1$s, generate_series(1, 100) n;
                        ALTER TABLE %1$s_child ADD FOREIGN KEY (parent) REFERENCES %1$s""".formatted(name, name.equals("empty") ? 0 : 10_000));
            }
            sql.execute("VACUUM ANALYZE");
            // As in a table that others refer to, where each row keeps the mark of a foreign key's lock.
            sql.execute("SELECT count(*) FROM (SELECT FROM locked_child FOR KEY SHARE) locked");
            for (int round = 0; round < 60; round++) {
                CASES.forEach(name -> timings.time(name, () -> test(name, sql)));
            }
            for (String name : CASES) {
                try (ResultSet left = sql.executeQuery("SELECT FROM " + name + "_child WHERE note = 'new'")) {
                    assertThat(left.next()).isFalse();
                }
            }
        }
        timings.withoutWarmUp().print("empty");
    }

    /** In an owner of its own, whose end is a test's teardown. */
    private void test(String table, Statement application) {
        Owner test = Owner.of(Run.current(), getClass(), "", () -> context);
        try (Owner.Visit ignored = test.enter()) {
            application.execute("INSERT INTO " + table + "_child VALUES ("
                    + seeder.insert(table, Map.of()).get("id") + ", 1, 'new')");
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
        assertThat(test.end()).isEmpty();
    }
}
