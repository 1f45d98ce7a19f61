package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.triggers.Triggers;
import io.zonky.test.db.postgres.embedded.EmbeddedPostgres;
import java.io.IOException;
import java.sql.Connection;
import java.sql.SQLException;
import java.util.Random;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;
import org.springframework.test.context.TestPropertySource;

/** The same for a user who owns the tables but may not act as a replica, so that PostgreSQL checks and cascades during the undo. */
@TestPropertySource(properties = "spring.datasource.hikari.connection-init-sql=SET ROLE table_owner")
class RandomWritesAsAnOwnerTest extends RandomWritesTest {

    /** Before the context starts, whose first connection needs the role. */
    @DynamicPropertySource
    static void createTheUser(DynamicPropertyRegistry settings) throws IOException, SQLException {
        EmbeddedPostgres server = EmbeddedPostgres.start();
        try (Connection dba = server.getPostgresDatabase().getConnection()) {
            dba.createStatement()
                    .execute("CREATE ROLE table_owner; CREATE TABLE first (n int); GRANT ALL ON first TO table_owner; "
                            + Triggers.sql());
        }
        settings.add("spring.datasource.url", () -> server.getJdbcUrl("postgres", "postgres"));
    }

    @Override
    RandomWrites createSchema(Random random) {
        sql.execute("SET ROLE table_owner");
        RandomWrites writes = super.createSchema(random);
        sql.execute("RESET ROLE");
        return writes;
    }
}
