package dev.greenroom.seed;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Cases;
import dev.greenroom.support.DatabaseTest;
import java.util.Map;
import javax.sql.DataSource;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.Primary;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

@Import(DataSourcesTest.Application.class)
class DataSourcesTest extends DatabaseTest {

    static class Application {
        @Bean
        @Primary
        DataSource main(Environment environment) {
            return new DriverManagerDataSource(environment.getProperty("spring.datasource.url"));
        }

        @Bean
        DataSource reporting(Environment environment) {
            return new DriverManagerDataSource(
                    environment.getProperty("spring.datasource.url").replace("/postgres?", "/reporting?"));
        }

        /** Nothing connects to it. */
        @Bean
        DataSource legacy() {
            return new DriverManagerDataSource("jdbc:h2:mem:legacy;PASSWORD=unseen");
        }
    }

    private JdbcTemplate reporting;

    @BeforeEach
    void createTheSecondDatabase() {
        if (sql.queryForList("SELECT 1 FROM pg_database WHERE datname = 'reporting'")
                .isEmpty()) {
            sql.execute("CREATE DATABASE reporting");
        }
        reporting = new JdbcTemplate(context.getBean("reporting", DataSource.class));
        sql.execute("CREATE TABLE report (id serial PRIMARY KEY, title text)");
        reporting.execute(
                "DROP TABLE IF EXISTS report; CREATE TABLE report (id serial PRIMARY KEY, title text); INSERT INTO report (title) VALUES ('old')");
    }

    @Test
    void seedsAndCleansTheDataSourceThatTheTestNames() {
        asATest(() -> {
            seeder.insert("report", Map.of("title", "first"));
            seeder.using("reporting").seed("report", Map.of("title", "second"));
            seeder.using("main").insert("report", Map.of("title", "third"));

            assertThat(rows("report")).containsExactly("(1,first)", "(2,third)");
            assertThat(rows(reporting, "report")).containsExactly("(1,old)", "(2,second)");
        });
        assertThat(rows("report")).isEmpty();
        assertThat(rows(reporting, "report")).containsExactly("(1,old)");
    }

    @Test
    void namesTheBeansWhenItHasNoSuchOne() {
        assertThatThrownBy(() -> seeder.using("reports"))
                .hasMessageContainingAll("no DataSource bean named \"reports\"", "main", "reporting", "legacy");
    }

    @Test
    void saysThatItNeedsPostgres() {
        assertThatThrownBy(() -> seeder.using("legacy")).hasMessageStartingWith("""
                The database seeder needs PostgreSQL
                  Cause:  the data source "legacy" has a URL that starts with jdbc:h2:
                """);
    }

    @GreenroomTest
    @Import(MariaDbTestCase.Application.class)
    static class MariaDbTestCase {
        static class Application {
            /** Nothing connects to it. */
            @Bean
            DataSource dataSource() {
                return new DriverManagerDataSource("jdbc:mariadb://database.invalid/shop");
            }
        }

        @Test
        void seeds(DatabaseSeeder database) {
            assertThatThrownBy(() -> database.insert("report", Map.of())).hasMessageStartingWith("""
                    The database seeder needs PostgreSQL
                      Cause:  the application's data source has a URL that starts with jdbc:mariadb:
                    """);
        }
    }

    @Test
    void saysSoForTheOnlyDataSourceToo() {
        Cases.run(MariaDbTestCase.class).assertPassed(1);
    }
}
