package dev.greenroom.database.internal;

import dev.greenroom.support.internal.LabelledMessage;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import org.postgresql.PGConnection;

/**
 * Refuses a connection pooler in transaction or statement mode. Behind one, Greenroom's session settings would reach other clients,
 * and the advisory lock that shows a run to be alive would mean nothing. The check itself sets nothing on the server.
 */
final class PoolerCheck {

    /** Other clients may keep a pool from showing itself in one round. */
    private static final int ROUNDS = 5;

    private PoolerCheck() {}

    static void refuseSharedSessions(Connection connection, ConnectionSettings settings) throws SQLException {
        int own = serverProcess(connection);
        // A pooler makes up the process id that it announces.
        if (own == connection.unwrap(PGConnection.class).getBackendPID()) {
            return;
        }
        try (Connection other = settings.connect()) {
            for (int round = 0; round < ROUNDS; round++) {
                if (serverProcess(connection) != own || serverProcess(other) == own) {
                    throw LabelledMessage.of(settings + " is a connection pooler in transaction mode")
                            .line("Cause", "cleanup needs database sessions of its own, for its locks and settings")
                            .action(
                                    "set TEST_DATABASE_URL or greenroom.database.url to PostgreSQL itself, or to a pool in session mode; the application can keep its pooler")
                            .asIllegalState();
                }
            }
        }
    }

    private static int serverProcess(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement();
                ResultSet result = statement.executeQuery("SELECT pg_backend_pid()")) {
            result.next();
            return result.getInt(1);
        }
    }
}
