package library;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static com.microsoft.playwright.options.AriaRole.HEADING;
import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Page;
import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Seeded;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.util.List;
import javax.sql.DataSource;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.Test;
import org.springframework.boot.jdbc.autoconfigure.JdbcConnectionDetails;
import org.springframework.boot.test.context.TestConfiguration;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.Environment;
import org.springframework.jdbc.core.simple.JdbcClient;

/**
 * {@link TestcontainersTest} without Docker: a second server takes the container's place, behind the kind of bean that
 * {@code @ServiceConnection} makes. {@code spring.datasource.url} still names the embedded database.
 */
@GreenroomTest
class ConnectionDetailsTest {

    @TestConfiguration
    static class SecondServer {

        @Bean
        EmbeddedPostgres postgres() throws IOException {
            return EmbeddedPostgres.start();
        }

        @Bean
        JdbcConnectionDetails connectionDetails(EmbeddedPostgres postgres) {
            return new JdbcConnectionDetails() {

                @Override
                public String getJdbcUrl() {
                    return postgres.getJdbcUrl("postgres", "postgres");
                }

                @Override
                public String getUsername() {
                    return "postgres";
                }

                @Override
                public String getPassword() {
                    return "";
                }
            };
        }
    }

    @Test
    void theSeederFollowsTheBeanAndNotTheProperty(
            @Seeded Book book, Page page, EmbeddedPostgres postgres, Environment environment) {
        page.navigate("/books/" + book.code());

        assertThat(page.getByRole(HEADING)).hasText(book.title());
        assertThat(codesIn(postgres.getPostgresDatabase())).containsExactly(book.code());
        assertThat(environment.getProperty("spring.datasource.url"))
                .startsWith("jdbc:postgresql:")
                .doesNotContain(":" + postgres.getPort() + "/");
    }

    @AfterAll
    static void cleanupFollowsItToo(EmbeddedPostgres postgres) {
        assertThat(codesIn(postgres.getPostgresDatabase())).isEmpty();
    }

    private static List<String> codesIn(DataSource database) {
        return JdbcClient.create(database)
                .sql("SELECT code FROM book")
                .query(String.class)
                .list();
    }
}
