package dev.greenroom.database.internal;

import dev.greenroom.runtime.internal.Run;
import dev.greenroom.runtime.internal.RunResources;
import dev.greenroom.support.internal.LabelledMessage;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Deque;
import java.util.UUID;
import java.util.concurrent.ConcurrentLinkedDeque;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.jdbc.AutoSave;
import org.springframework.util.function.SingletonSupplier;

/** Greenroom's own connections to one database. Borrowing from the application's pool could starve it. */
public final class Database implements AutoCloseable {

    /** Long enough for a request that is still running, short enough not to hang on a forgotten transaction. */
    private static final String LOCK_TIMEOUT = "5s";

    /** Embedded servers are copies of one template and share its system identifier, so each gets a name of its own. */
    private static final Pattern EMBEDDED_CLUSTER = Pattern.compile("greenroom-[0-9a-f-]{36}");

    private final ConnectionSettings settings;

    private final Deque<Connection> idle = new ConcurrentLinkedDeque<>();
    private final Supplier<String> identity = SingletonSupplier.of(this::readIdentity);

    private final AtomicInteger plans = new AtomicInteger();
    private volatile boolean hasOwnSessions;

    private Database(ConnectionSettings settings) {
        this.settings = settings;
    }

    /** The run's connections for a settings, closed when the run ends. */
    public static Database of(Run run, ConnectionSettings settings) {
        RunResources resources = run.resources();
        return resources.state().shared(Database.class, settings, () -> {
            Database database = new Database(settings);
            resources.teardown().atEnd(database);
            return database;
        });
    }

    public static String newEmbeddedClusterName() {
        return "greenroom-" + UUID.randomUUID();
    }

    public boolean isOnLoopback() {
        return settings.isOnLoopback();
    }

    /** Whether other settings lead to this same database, by whichever URL. */
    public boolean isReachedBy(ConnectionSettings other) {
        if (other.equals(settings)) {
            return true;
        }
        try (Connection connection = other.connect()) {
            return isReachedBy(SqlSession.within(connection));
        } catch (SQLException e) {
            return false;
        }
    }

    public boolean isReachedBy(SqlSession other) {
        String place = "SELECT concat(current_database(), ' ', extract(epoch FROM pg_postmaster_start_time()))";
        return other.one(String.class, place).equals(inTransaction(own -> own.one(String.class, place)));
    }

    /** Tells this database from any other, also from one that is reached through the same tunnel. */
    public String identity() {
        return identity.get();
    }

    private String readIdentity() {
        return inTransaction(session -> {
            String cluster = session.one(String.class, "SELECT current_setting('cluster_name')");
            if (EMBEDDED_CLUSTER.matcher(cluster).matches()) {
                return settings + " " + cluster;
            }
            boolean allowed =
                    session.one(Boolean.class, "SELECT has_function_privilege('pg_control_system()', 'EXECUTE')");
            return settings + " "
                    + (allowed ? session.one(Long.class, "SELECT system_identifier FROM pg_control_system()") : "");
        });
    }

    /** Commits if the work returns, and rolls back if it throws. */
    public <T> T inTransaction(Function<SqlSession, T> work) {
        try (SqlSession session = open()) {
            T result = work.apply(session);
            session.commit();
            return result;
        }
    }

    public void execute(String sql, @Nullable Object... parameters) {
        inTransaction(session -> session.execute(sql, parameters));
    }

    /** Has every statement planned anew. The server refuses a kept plan whose columns have changed their types. */
    public void forgetPlans() {
        plans.incrementAndGet();
    }

    /** The driver finds a kept plan by its statement's text. */
    String planLabel() {
        return "/* " + plans.get() + " */ ";
    }

    /** A transaction that the caller ends. Closing the session rolls back what was not committed. */
    public SqlSession open() {
        Connection connection = idle.poll();
        return connection == null ? new SqlSession(connect(), this, false) : new SqlSession(connection, this, true);
    }

    void giveBack(Connection connection) {
        idle.push(connection);
    }

    Connection connect() {
        try {
            return setUp(settings.connect());
        } catch (SQLException e) {
            throw new SqlFailure(
                    LabelledMessage.of("Cannot connect to " + settings)
                            .line("Cause", e.getMessage())
                            .action("check that the server runs, and spring.datasource.url or greenroom.database.url"),
                    e);
        }
    }

    private Connection setUp(Connection connection) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            PGConnection driver = connection.unwrap(PGConnection.class);

            driver.setAutosave(AutoSave.NEVER); // a savepoint would give seeded rows another transaction id
            if (!hasOwnSessions) {
                PoolerCheck.refuseSharedSessions(connection, settings);
                hasOwnSessions = true;
            }
            if (!settings.schema().isEmpty()) {
                connection.setSchema(settings.schema());
            }
            statement.execute(settings.initSql());
            // A snapshot stays open, and mostly idle, for as long as its test runs.
            statement.execute("SET lock_timeout = '" + LOCK_TIMEOUT
                    + "'; SET default_transaction_isolation = 'read committed'; SELECT set_config(name, '0', false) FROM pg_settings"
                    + " WHERE name IN ('idle_in_transaction_session_timeout', 'idle_session_timeout', 'transaction_timeout',"
                    + " 'client_connection_check_interval', 'jit')");
            connection.setAutoCommit(false);
            return connection;
        } catch (SQLException | IllegalStateException e) {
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
        return settings.toString();
    }
}
