package dev.greenroom.support;

import org.junit.jupiter.api.BeforeEach;
import org.springframework.test.context.TestPropertySource;

/** The base of tests in which Greenroom connects as an ordinary user, whom privileges and row-level security apply to. */
@TestPropertySource(properties = "spring.datasource.hikari.connection-init-sql=SET ROLE tester")
public abstract class RestrictedUserTest extends DatabaseTest {

    private static final String CREATE_USER =
            "DO 'BEGIN CREATE ROLE tester; EXCEPTION WHEN duplicate_object THEN NULL; END'";

    @BeforeEach
    void grantAllOnNewTables() {
        sql.execute(
                CREATE_USER
                        + "; ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT ALL ON TABLES TO tester; ALTER DEFAULT PRIVILEGES IN SCHEMA public GRANT USAGE ON SEQUENCES TO tester");
    }
}
