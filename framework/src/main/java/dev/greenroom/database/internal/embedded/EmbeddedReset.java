package dev.greenroom.database.internal.embedded;

import java.sql.Connection;
import java.sql.DriverManager;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Optional;
import org.springframework.util.ClassUtils;

/** Gives the embedded server back the state in which it started, for another run in the same JVM. */
public final class EmbeddedReset {

    /** Each row is a statement. A migration may have made databases and roles, which belong to the whole server. */
    private static final String LEFTOVERS = """
            SELECT format('DROP DATABASE %I WITH (FORCE)', datname) FROM pg_database WHERE NOT datistemplate
            UNION ALL SELECT format('DROP ROLE %I', rolname) FROM pg_roles WHERE rolname !~ '^(pg_|postgres$)'
            UNION ALL SELECT 'ALTER ROLE postgres RESET ALL'
            UNION ALL SELECT 'CREATE DATABASE postgres TEMPLATE template0'""";

    private EmbeddedReset() {}

    /** The server's JDBC URL, or empty if nothing has needed it. */
    public static Optional<String> runningUrl() {
        return ClassUtils.isPresent(EmbeddedDatabaseSettings.SERVER, null)
                ? Optional.ofNullable(EmbeddedServer.startedUrl())
                : Optional.empty();
    }

    public static void emptyIfRunning() {
        runningUrl().ifPresent(url -> {
            try (Connection connection = DriverManager.getConnection(url.replace("/postgres?", "/template1?"));
                    Statement query = connection.createStatement();
                    Statement change = connection.createStatement();
                    ResultSet leftovers = query.executeQuery(LEFTOVERS)) {
                while (leftovers.next()) {
                    change.execute(leftovers.getString(1));
                }
            } catch (SQLException e) {
                throw new IllegalStateException("Cannot empty the embedded database: " + e.getMessage(), e);
            }
            EmbeddedServer.forgetPreparation();
        });
    }
}
