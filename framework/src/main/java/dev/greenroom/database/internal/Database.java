package dev.greenroom.database.internal;

import dev.greenroom.env.internal.Explanation;
import dev.greenroom.fixture.internal.Lifetime;
import dev.greenroom.fixture.internal.Run;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import javax.sql.DataSource;
import org.postgresql.ds.PGSimpleDataSource;
import org.springframework.util.function.SingletonSupplier;

/** Greenroom's own connections to one database. Borrowing from the application's pool could starve it. */
public final class Database implements AutoCloseable {

    /** Long enough for a request that is still running, short enough not to hang on a forgotten transaction. */
    private static final String LOCK_TIMEOUT = "5s";

    /** Embedded servers are copies of one template and share its system identifier, so each gets a name of its own. */
    private static final Pattern EMBEDDED_CLUSTER = Pattern.compile("greenroom-[0-9a-f-]{36}");

    private final Login login;
    private final PGSimpleDataSource source = new PGSimpleDataSource();
    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final Supplier<String> identity = SingletonSupplier.of(this::readIdentity);

    private Database(Login login) {
        this.login = login;
        source.setApplicationName("Greenroom");
        source.setUser(login.username().isEmpty() ? null : login.username());
        source.setPassword(login.password().isEmpty() ? null : login.password());
        source.setURL(login.url());
        source.setPrepareThreshold(0); // a plan that was made for one row is no good for 100,000
        source.setTcpKeepAlive(true);
    }

    /** The run's connections for a login, closed when the run ends. */
    public static Database of(Login login) {
        Lifetime run = Run.current().lifetime();
        return run.sharedValue(login, () -> {
            Database database = new Database(login);
            run.atEnd(database);
            return database;
        });
    }

    static String newEmbeddedClusterName() {
        return "greenroom-" + UUID.randomUUID();
    }

    /** Unpooled, for Flyway. */
    public DataSource dataSource() {
        return source;
    }

    /** Tells this database from any other, also from one that is reached through the same tunnel. */
    public String identity() {
        return identity.get();
    }

    private String readIdentity() {
        return inTransaction(session -> {
            String cluster = session.one(String.class, "SELECT current_setting('cluster_name')");
            if (EMBEDDED_CLUSTER.matcher(cluster).matches()) {
                return login + " " + cluster;
            }
            boolean allowed =
                    session.one(Boolean.class, "SELECT has_function_privilege('pg_control_system()', 'EXECUTE')");
            return login + " "
                    + (allowed ? session.one(Long.class, "SELECT system_identifier FROM pg_control_system()") : "");
        });
    }

    /** Commits if the work returns, and rolls back if it throws. */
    public <T> T inTransaction(Function<Session, T> work) {
        try (Session session = open()) {
            T result = work.apply(session);
            session.commit();
            return result;
        }
    }

    /** A transaction that the caller ends. Closing the session rolls back what was not committed. */
    public Session open() {
        try {
            for (Connection connection = idle.poll(); connection != null; connection = idle.poll()) {
                if (connection.isValid(5)) {
                    return new Session(connection, idle::push);
                }
                connection.close();
            }
            return new Session(connect(), idle::push);
        } catch (SQLException e) {
            throw new SqlFailure(
                    Explanation.of("Cannot connect to " + login)
                            .line("Cause", e.getMessage())
                            .action("check that the server runs, and spring.datasource.url or greenroom.database.url"),
                    e);
        }
    }

    private Connection connect() throws SQLException {
        Connection connection = source.getConnection();
        try (Statement statement = connection.createStatement()) {
            if (!login.schema().isEmpty()) {
                connection.setSchema(login.schema());
            }
            statement.execute(login.initSql());
            // A snapshot stays open, and mostly idle, for as long as its test runs.
            statement.execute(
                    "SET lock_timeout = '" + LOCK_TIMEOUT + "'; SELECT set_config(name, '0', false) FROM pg_settings"
                            + " WHERE name IN ('idle_in_transaction_session_timeout', 'idle_session_timeout', 'transaction_timeout', 'jit')");
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException e) {
            connection.close();
            throw e;
        }
    }

    @Override
    public void close() throws SQLException {
        for (Connection connection = idle.poll(); connection != null; connection = idle.poll()) {
            connection.close();
        }
    }

    @Override
    public String toString() {
        return login.toString();
    }
}
