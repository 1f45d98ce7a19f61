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
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGStatement;

/** A connection inside a transaction. A collection among a statement's parameters is bound as {@code text[]}. */
public final class SqlSession implements AutoCloseable {

    /** Reads the current row of a result. */
    public interface Reader<T> {
        T read(ResultSet row) throws SQLException;
    }

    private final Connection connection;
    private final Consumer<Connection> giveBack;

    SqlSession(Connection connection, Consumer<Connection> giveBack) {
        this.connection = connection;
        this.giveBack = giveBack;
    }

    /** For work inside the application's transaction, which stays the application's to end. */
    public static SqlSession within(Connection connection) {
        return new SqlSession(connection, any -> {});
    }

    public <T> List<T> query(Reader<T> reader, String sql, @Nullable Object... parameters) {
        return query(reader, false, sql, parameters);
    }

    /** For a query of the catalog that is asked again and again, and takes longer to plan than to run. The server keeps its plan. */
    public <T> List<T> queryWithKeptPlan(Reader<T> reader, String sql, @Nullable Object... parameters) {
        execute("SET LOCAL plan_cache_mode = force_generic_plan");
        List<T> found = query(reader, true, sql, parameters);
        execute("SET LOCAL plan_cache_mode = auto");
        return found;
    }

    private <T> List<T> query(Reader<T> reader, boolean keepPlan, String sql, @Nullable Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            if (keepPlan) {
                statement.unwrap(PGStatement.class).setPrepareThreshold(1);
            }
            ResultSet rows = statement.executeQuery(); // closed with its statement
            List<T> found = new ArrayList<>();
            while (rows.next()) {
                found.add(reader.read(rows));
            }
            return found;
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    public <T> T one(Class<T> type, String sql, @Nullable Object... parameters) {
        return query(row -> row.getObject(1, type), sql, parameters).get(0);
    }

    /** Returns how many rows the first statement changed. */
    public int execute(String sql, @Nullable Object... parameters) {
        try (PreparedStatement statement = prepare(sql, parameters)) {
            statement.execute();
            return statement.getUpdateCount();
        } catch (SQLException e) {
            throw new SqlFailure(e);
        }
    }

    /** Runs several writes in order as one statement, at whose end foreign keys are checked. Returns how many rows they wrote. */
    public long executeAsOne(List<String> writes, @Nullable Object... parameters) {
        return one(
                Long.class,
                IntStream.range(0, writes.size())
                                .mapToObj(i -> "w" + i + " AS (" + writes.get(i) + " RETURNING 1)")
                                .collect(joining(", ", "WITH ", " SELECT "))
                        + IntStream.range(0, writes.size())
                                .mapToObj(i -> "(SELECT count(*) FROM w" + i + ")")
                                .collect(joining(" + ")),
                parameters);
    }

    private PreparedStatement prepare(String sql, @Nullable Object... parameters) throws SQLException {
        PreparedStatement statement = connection.prepareStatement(sql);
        for (int i = 0; i < parameters.length; i++) {
            Object value = parameters[i];
            statement.setObject(
                    i + 1,
                    value instanceof Collection<?> texts
                            ? connection.createArrayOf("text", texts.toArray(new String[0]))
                            : value);
        }
        return statement;
    }

    public static List<String> texts(ResultSet row, int column) throws SQLException {
        java.sql.Array array = row.getArray(column);
        return array == null ? List.of() : Arrays.asList((String[]) array.getArray());
    }

    public void commit() {
        try {
            connection.commit();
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
            giveBack.accept(connection);
        } catch (SQLException broken) {
            disconnect();
        }
    }
}
