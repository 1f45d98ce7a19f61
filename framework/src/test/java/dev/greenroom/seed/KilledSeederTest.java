package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;
import javax.sql.DataSource;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** Kills a JVM that has seeded from the schema, in two databases. */
class KilledSeederTest extends DatabaseTest {

    @GreenroomTest
    @Import(SeedingTestCase.Application.class)
    static class SeedingTestCase {
        static class Application {
            @Bean
            @Primary
            DataSource main(Environment environment) {
                return new DriverManagerDataSource(environment.getProperty("spring.datasource.url"));
            }

            @Bean
            DataSource reporting(Environment environment) {
                return new DriverManagerDataSource(
                        environment.getProperty("spring.datasource.url").replace("/killed?", "/killed_reporting?"));
            }
        }

        @Test
        void seeds(DatabaseSeeder database) {
            database.seed("staff", Map.of());
            database.using("reporting").seed("staff", Map.of());
            while (Boolean.getBoolean("hold")) {
                System.out.println("holding its data");
                LockSupport.park();
            }
        }
    }

    @Test
    void theNextRunRemovesItsRowsFromBoth(@TempDir Path folder) throws IOException {
        sql.execute("CREATE DATABASE killed");
        sql.execute("CREATE DATABASE killed_reporting");
        String main = url.replace("/postgres?", "/killed?");
        List<JdbcTemplate> databases = Stream.of(main, url.replace("/postgres?", "/killed_reporting?"))
                .map(each -> new JdbcTemplate(new DriverManagerDataSource(each)))
                .toList();
        // Nothing but the journal shows that the rows of this circle are new.
        databases.forEach(database -> database.execute("""
                CREATE TABLE city (code text PRIMARY KEY);
                CREATE TABLE store (id uuid PRIMARY KEY, city text NOT NULL REFERENCES city, manager_id uuid NOT NULL);
                CREATE TABLE staff (id uuid PRIMARY KEY, store_id uuid NOT NULL REFERENCES store);
                ALTER TABLE store ADD FOREIGN KEY (manager_id) REFERENCES staff DEFERRABLE;
                INSERT INTO city VALUES ('old')"""));
        String[] settings = {"-Dspring.datasource.url=" + main, "-Dgreenroom.home=" + folder, "-Dhold=true"};

        Fork.start(folder, SeedingTestCase.class, settings)
                .awaitOutput("holding its data")
                .kill();
        assertThat(databases)
                .allSatisfy(database -> assertThat(rows(database, "staff")).hasSize(1));
        try (Fork next = Fork.start(folder, SeedingTestCase.class, settings[0], settings[1])) {
            assertThat(next.passes()).contains("Left behind: nothing");
        }

        assertThat(databases).allSatisfy(database -> {
            assertThat(rows(database, "city")).containsExactly("(old)");
            assertThat(database.queryForObject("SELECT to_regnamespace('greenroom_ledger')::text", String.class))
                    .isNull();
        });
    }
}
