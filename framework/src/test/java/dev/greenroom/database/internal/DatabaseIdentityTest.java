package dev.greenroom.database.internal;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Run;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.SQLException;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.springframework.jdbc.core.JdbcTemplate;

class DatabaseIdentityTest {

    @Test
    void aServerThatIsNamedLikeAnEmbeddedOneIsStillKnownByItsSystemIdentifier() throws IOException, SQLException {
        try (EmbeddedPostgres server = EmbeddedPostgres.builder()
                        .setServerConfig("cluster_name", "greenroom-staging")
                        .start();
                Database database = Database.of(
                        Run.current(),
                        new ConnectionSettings(server.getJdbcUrl("postgres", "postgres"), "", "", "", "", Map.of()))) {
            String identifier = new JdbcTemplate(server.getPostgresDatabase())
                    .queryForObject("SELECT system_identifier FROM pg_control_system()", String.class);

            assertThat(database.identity()).endsWith(" " + identifier);
        }
    }
}
