package dev.greenroom.database.internal;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.PGStatement;

/**
 * A connection inside a transaction. A collection among a statement's parameters is bound as {@code text[]}. The server keeps the
 * plan of a statement that is repeated with few values.
 */
public final class SqlSession implements AutoCloseable {

    /** Reads the current row of a result. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private interface Outcome<T> {
        T read(PreparedStatement executed) throws SQLException;
    }

    /** A plan that was made for a few rows is no good for 100,000. */
    private static final int MOST_VALUES_FOR_A_KEPT_PLAN = 100;

    private final @Nullable Database database;
    private final List<String> queued = new ArrayList<>();
    private final List<@Nullable Object> queuedParameters = new ArrayList<>();
    private final List<Runnable> afterCommit = new ArrayList<>();
    private volatile Connection connection;
    private boolean mayBeStale;

    /** A connection that {@code wasIdle} is replaced if its first use shows that the server has dropped it. */
    SqlSession(Connection connection, @Nullable Database database, boolean wasIdle) {
        this.connection = connection;
        this.database = database;
        this.mayBeStale = wasIdle;
    }

    /** For work inside the application's transaction, which stays the application's to end. */
    public static SqlSession within(Connection connection) {
        return new SqlSession(connection, null, false);
    }

    public <T> List<T> query(Reader<T> reader, String sql, @Nullable Object... parameters) {
        return run(sql, parameters, executed -> {
            ResultSet rows = executed.getResultSet(); // closed with its statement
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        });
    }

    public <T> T one(Class<T> type, String sql, @Nullable Object... parameters) {
        return query(row -> row.getObject(1, type), sql, parameters).get(0);
    }

    /** Returns how many rows the first statement changed. */
    public int execute(String sql, @Nullable Object... parameters) {
        return run(sql, parameters, PreparedStatement::getUpdateCount);
    }

    /** Sends one statement along with the next, which saves a round trip. If it fails, that next one throws. */
    public void queue(String sql, @Nullable Object... parameters) {
        if (database == null) {
            execute(sql, parameters);
        } else {
            queued.add(sql);
            queuedParameters.addAll(Arrays.asList(parameters));
        }
    }

    /** Runs several writes in order as one statement, at whose end foreign keys are checked. Returns how many rows they wrote. */
    public long executeAsOne(List<String> writes, @Nullable Object... parameters) {
        StringJoiner steps = new StringJoiner(", ", "WITH ", " SELECT ");
        StringJoiner counts = new StringJoiner(" + ");
        for (int i = 0; i < writes.size(); i++) {
            steps.add("w" + i + " AS (" + writes.get(i) + " RETURNING 1)");
            counts.add("(SELECT count(*) FROM w" + i + ")");
        }
        return one(Long.class, steps.toString() + counts, parameters);
    }

    private <T> T run(String sql, @Nullable Object[] parameters, Outcome<T> outcome) {
        // A reader may run statements of its own.
        queuedParameters.addAll(Arrays.asList(parameters));
        List<String> earlier = List.copyOf(queued);
        List<@Nullable Object> values = new ArrayList<>(queuedParameters);
        boolean isFirstUse = mayBeStale;
        queued.clear();
        queuedParameters.clear();
        mayBeStale = false;
        try {
            return send(earlier, sql, values, outcome);
        } catch (SQLException e) {
            SqlFailure failure = new SqlFailure(e);
            if (database == null || !isFirstUse || !failure.isConnectionLost()) {
                throw failure;
            }
            disconnect();
            connection = database.connect();
            try {
                return send(earlier, sql, values, outcome);
            } catch (SQLException again) {
                throw new SqlFailure(again);
            }
        }
    }

    private <T> T send(List<String> earlier, String sql, List<@Nullable Object> values, Outcome<T> outcome)
            throws SQLException {
        boolean large = values.stream()
                .anyMatch(value -> value instanceof Collection<?> texts && texts.size() > MOST_VALUES_FOR_A_KEPT_PLAN);
        List<String> statements = new ArrayList<>(earlier);
        if (large && database != null) {
            statements.add("SET LOCAL plan_cache_mode = auto");
        }
        statements.add(sql);
        String label = database == null ? "" : database.planLabel();
        try (PreparedStatement statement = connection.prepareStatement(label + String.join("; ", statements))) {
            if (database != null) {
                statement.unwrap(PGStatement.class).setPrepareThreshold(large ? 0 : 2);
            }
            int place = 1;
            for (Object value : values) {
                statement.setObject(
                        place++,
                        value instanceof Collection<?> texts
                                ? connection.createArrayOf("text", texts.toArray(new String[0]))
                                : value);
            }
            statement.execute();
            for (int i = 1; i < statements.size(); i++) {
                statement.getMoreResults();
            }
            return outcome.read(statement);
        }
    }

    public static List<String> texts(ResultSet row, int column) throws SQLException {
        java.sql.Array array = row.getArray(column);
        return array == null ? List.of() : Arrays.asList((String[]) array.getArray());
    }

    /** The parameter for {@code ?::text[]::bigint[]} or {@code ?::text[]::oid[]}. */
    public static List<String> numbers(Collection<Long> numbers) {
        return numbers.stream().map(String::valueOf).toList();
    }

    /** For a change outside the database that must not come before this transaction's. */
    public void afterCommit(Runnable work) {
        afterCommit.add(work);
    }

    public void commit() {
        if (mayBeStale && !queued.isEmpty()) {
            execute("SELECT"); // what carries a commit must not be sent twice
        }
        if (!mayBeStale) {
            execute("COMMIT");
        }
        afterCommit.forEach(Runnable::run);
        afterCommit.clear();
    }

    /** Stops the statement that another thread is running. */
    public void cancel() {
        try {
            connection.unwrap(PGConnection.class).cancelQuery();
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    /** Ends the connection instead of keeping it for reuse, and with it its advisory locks. Another thread may be using it. */
    public void disconnect() {
        try {
            connection.abort(Runnable::run);
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    @Override
    public void close() {
        try {
            connection.rollback();
            if (database != null) {
                database.giveBack(connection);
            }
        } catch (SQLException broken) {
            disconnect();
        }
    }
}
