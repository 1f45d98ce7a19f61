package dev.greenroom.database.internal;

import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.List;
import java.util.StringJoiner;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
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

    private interface Outcome {
        void read(PreparedStatement executed) throws SQLException;
    }

    private record Queued(String sql, List<@Nullable Object> parameters, Outcome outcome) {}

    /** A plan that was made for a few rows is no good for 100,000. */
    private static final int MOST_VALUES_FOR_A_KEPT_PLAN = 100;

    private final @Nullable Database database;
    private final List<Queued> queued = new ArrayList<>();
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
        return ask(reader, sql, parameters).get();
    }

    /** Queues a query. Asking for its rows sends all that is queued, so several queries take one round trip. */
    public <T> Supplier<List<T>> ask(Reader<T> reader, String sql, @Nullable Object... parameters) {
        List<T> found = new ArrayList<>();
        AtomicBoolean answered = new AtomicBoolean();
        queued.add(new Queued(sql, Arrays.asList(parameters), executed -> {
            answered.set(true);
            ResultSet rows = executed.getResultSet(); // closed with its statement
            while (rows.next()) {
                found.add(reader.read(rows));
            }
        }));
        return () -> {
            if (!answered.get()) {
                flush();
            }
            return found;
        };
    }

    public <T> T one(Class<T> type, String sql, @Nullable Object... parameters) {
        return query(row -> row.getObject(1, type), sql, parameters).get(0);
    }

    /** Returns how many rows the first statement changed. */
    public int execute(String sql, @Nullable Object... parameters) {
        AtomicInteger count = new AtomicInteger();
        queued.add(new Queued(sql, Arrays.asList(parameters), executed -> count.set(executed.getUpdateCount())));
        flush();
        return count.get();
    }

    /** Sends one statement along with the next, which saves a round trip. If it fails, that next one throws. */
    public void queue(String sql, @Nullable Object... parameters) {
        if (database == null) {
            execute(sql, parameters);
        } else {
            queued.add(new Queued(sql, Arrays.asList(parameters), executed -> {}));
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

    private void flush() {
        // A reader may run statements of its own.
        List<Queued> statements = List.copyOf(queued);
        boolean isFirstUse = mayBeStale;
        queued.clear();
        mayBeStale = false;
        try {
            send(statements);
        } catch (SQLException e) {
            SqlFailure failure = new SqlFailure(e);
            if (database == null || !isFirstUse || !failure.isConnectionLost()) {
                throw failure;
            }
            disconnect();
            connection = database.connect();
            queued.addAll(statements);
            flush();
        }
    }

    private void send(List<Queued> given) throws SQLException {
        List<Queued> statements = new ArrayList<>();
        List<@Nullable Object> values = new ArrayList<>();
        boolean large = false;
        for (Queued each : given) {
            if (database != null && !large && each.parameters().stream().anyMatch(SqlSession::isLarge)) {
                statements.add(new Queued("SET LOCAL plan_cache_mode = auto", List.of(), executed -> {}));
                large = true;
            }
            statements.add(each);
            values.addAll(each.parameters());
        }
        String label = database == null ? "" : database.planLabel();
        try (PreparedStatement statement =
                connection.prepareStatement(statements.stream().map(Queued::sql).collect(joining("; ", label, "")))) {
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
            for (Queued each : statements) {
                each.outcome().read(statement);
                statement.getMoreResults();
            }
        }
    }

    private static boolean isLarge(@Nullable Object value) {
        return value instanceof Collection<?> texts && texts.size() > MOST_VALUES_FOR_A_KEPT_PLAN;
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
