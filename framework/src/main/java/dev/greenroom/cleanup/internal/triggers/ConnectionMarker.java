package dev.greenroom.cleanup.internal.triggers;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import net.ttddyy.dsproxy.ExecutionInfo;
import net.ttddyy.dsproxy.QueryInfo;
import net.ttddyy.dsproxy.listener.MethodExecutionContext;
import net.ttddyy.dsproxy.listener.MethodExecutionListener;
import net.ttddyy.dsproxy.listener.QueryExecutionListener;
import org.jspecify.annotations.Nullable;
import org.postgresql.PGConnection;
import org.postgresql.core.BaseConnection;
import org.postgresql.core.TransactionState;
import org.slf4j.LoggerFactory;

/**
 * Gives one of the application's connections the mark of whoever runs a statement on it, and takes that off again before the pool gets
 * the connection back. In a transaction the mark is local, and ends with it.
 */
public final class ConnectionMarker implements QueryExecutionListener, MethodExecutionListener {

    /** Is told of each statement before it runs, and returns the text of its mark, or nothing. */
    public interface Marks {
        String forStatement(String sql);
    }

    private static final String MIDWAY =
            "the rest of an SQL string that ended its transaction or reset its session midway";

    private static final String UNKNOWN = "?";

    private final Connection connection;
    private final Marks wanted;
    private final Consumer<String> onError;
    private final Map<String, Boolean> poolers;
    private final Consumer<String> notTracked;
    private String ofSession = "";
    private @Nullable String ofTransaction;
    private boolean isUnwrapped;
    private boolean isUnsettled;

    /** {@code onError} gets the message of each statement that fails. {@code poolers} remembers which URLs lead to a pooler. */
    public ConnectionMarker(
            Connection connection,
            Marks wanted,
            Consumer<String> onError,
            Map<String, Boolean> poolers,
            Consumer<String> notTracked) {
        this.connection = connection;
        this.wanted = wanted;
        this.onError = onError;
        this.poolers = poolers;
        this.notTracked = notTracked;
    }

    @Override
    public void beforeQuery(ExecutionInfo execution, List<QueryInfo> queries) {
        String sql = queries.stream().map(ConnectionMarker::textOf).collect(joining(";"));
        String mark = wanted.forStatement(sql);
        SqlScript script = new SqlScript(sql);
        isUnsettled = script.unsettles();
        if (!mark.isEmpty() && script.resetsMidway()) {
            notTracked.accept(MIDWAY);
        }
        if (!mark.isEmpty() && !mark.equals(ofSession) && script.endsMidway()) {
            markPastTheEnd(mark, script.commitsFirst());
        }
        mark(mark, false);
    }

    /** A tenant's schema may come as a parameter. */
    private static String textOf(QueryInfo query) {
        return !query.getQuery().contains("set_config")
                ? query.getQuery()
                : query.getParametersList().stream()
                        .flatMap(List::stream)
                        .map(parameter -> Arrays.toString(parameter.getArgs()))
                        .collect(joining(" ", query.getQuery(), ""));
    }

    @Override
    public void afterQuery(ExecutionInfo execution, List<QueryInfo> queries) {
        if (execution.getThrowable() != null) {
            onError.accept(String.valueOf(execution.getThrowable().getMessage()));
        }
        if (isMarked() && isUnsettled) {
            ofTransaction = UNKNOWN;
            ofSession = ofSession.isEmpty() ? ofSession : UNKNOWN;
            unmarkBetweenTransactions();
        }
    }

    @Override
    public void beforeMethod(MethodExecutionContext call) {
        if (call.getTarget() != connection) {
            return;
        }
        Object[] arguments = requireNonNullElse(call.getMethodArgs(), new Object[0]);
        switch (call.getMethod().getName()) {
            case "close" -> unmark();
            case "setAutoCommit" -> {
                if (!ofSession.isEmpty() && !isUnwrapped && arguments[0].equals(false)) {
                    unmark(); // a connection that is given back with an open transaction could not lose this mark
                }
                ofTransaction = ofTransaction == null ? null : UNKNOWN;
            }
            // Something other than a statement, such as a savepoint, may begin the next transaction.
            case "commit", "rollback" -> ofTransaction = ofTransaction == null ? null : UNKNOWN;
            case "unwrap" -> {
                if (PGConnection.class.isAssignableFrom((Class<?>) arguments[0])) {
                    // COPY goes through the driver's own interface, in this transaction and in any later one.
                    isUnwrapped = true;
                    mark(wanted.forStatement(""), true);
                }
            }
            case "setSchema" -> wanted.forStatement("SET SCHEMA " + arguments[0]);
            default -> {}
        }
    }

    @Override
    public void afterMethod(MethodExecutionContext call) {
        if (call.getThrown() != null || !call.getMethod().getName().matches("commit|rollback")) {
            return;
        }
        if (isUnwrapped) {
            mark(wanted.forStatement(""), true);
        } else {
            unmarkBetweenTransactions();
        }
    }

    /** A connection that is given back with an open transaction could not lose its session's mark. */
    private void unmarkBetweenTransactions() {
        try {
            if (!ofSession.isEmpty()
                    && !isUnwrapped
                    && !connection.getAutoCommit()
                    && state() == TransactionState.IDLE) {
                unmark();
            }
        } catch (SQLException e) {
            discard();
        }
    }

    private boolean isMarked() {
        return !ofSession.isEmpty() || ofTransaction != null;
    }

    /** With {@code ahead}, no statement is about to run, so the mark must not begin a transaction. */
    private void mark(String mark, boolean ahead) {
        try {
            if ((mark.isEmpty() && !isMarked()) || !connection.isWrapperFor(BaseConnection.class)) {
                return;
            }
            TransactionState state = state();
            ofTransaction = state == TransactionState.IDLE ? null : ofTransaction;
            if (state == TransactionState.FAILED || mark.equals(requireNonNullElse(ofTransaction, ofSession))) {
                return;
            }
            if (state == TransactionState.OPEN || (!ahead && !connection.getAutoCommit())) {
                ofTransaction = UNKNOWN;
                execute("SET LOCAL greenroom.mark = '" + mark + "'");
                ofTransaction = mark;
            } else if (isPooler()) {
                notTracked.accept(
                        "writes in auto-commit mode or by COPY through a connection pooler, which could hand the owner on to other clients");
            } else {
                ofSession = UNKNOWN;
                setForTheSession(mark);
                ofSession = mark;
            }
        } catch (SQLException e) {
            // The application's own statement is about to fail in the same way.
            LoggerFactory.getLogger(ConnectionMarker.class).debug("Cannot mark a connection", e);
        }
    }

    /** What a transaction has set for the session outlasts its commit, but not its rollback. */
    private void markPastTheEnd(String mark, boolean commits) {
        try {
            TransactionState state = state();
            if (state == TransactionState.IDLE) {
                mark(mark, true);
            } else if (state == TransactionState.OPEN && commits && !isPooler()) {
                ofSession = UNKNOWN;
                ofTransaction = UNKNOWN;
                execute("SET greenroom.mark = '" + mark + "'");
            } else {
                notTracked.accept(MIDWAY);
            }
        } catch (SQLException e) {
            LoggerFactory.getLogger(ConnectionMarker.class).debug("Cannot mark a connection", e);
        }
    }

    private void unmark() {
        if (!isMarked()) {
            return;
        }
        try {
            TransactionState state = state();
            if (ofSession.isEmpty()) {
                if (state == TransactionState.OPEN) {
                    execute("SET LOCAL greenroom.mark = ''"); // not every pool ends a transaction that was left open
                }
            } else if (state == TransactionState.IDLE) {
                setForTheSession("");
            } else {
                discard();
            }
        } catch (SQLException e) {
            discard();
        }
        ofSession = "";
        ofTransaction = null;
    }

    private void discard() {
        try {
            connection.unwrap(BaseConnection.class).abort(Runnable::run);
        } catch (SQLException alreadyClosed) {
            LoggerFactory.getLogger(ConnectionMarker.class).debug("Cannot discard a connection", alreadyClosed);
        }
    }

    /** A pooler makes up the process id that it announces. */
    private boolean isPooler() throws SQLException {
        BaseConnection driver = connection.unwrap(BaseConnection.class);
        String url = driver.getMetaData().getURL();
        Boolean known = poolers.get(url);
        if (known == null) {
            // The driver's own method begins no transaction.
            try (ResultSet process = driver.execSQLQuery("SELECT pg_backend_pid()")) {
                known = !process.next() || process.getInt(1) != driver.getBackendPID();
            }
            poolers.put(url, known);
        }
        return known;
    }

    private TransactionState state() throws SQLException {
        return connection.unwrap(BaseConnection.class).getTransactionState();
    }

    /** Outside any transaction, which a rollback would take the setting back with. */
    private void setForTheSession(String mark) throws SQLException {
        connection.unwrap(BaseConnection.class).execSQLUpdate("SET greenroom.mark = '" + mark + "'");
    }

    private void execute(String sql) throws SQLException {
        try (Statement statement = connection.createStatement()) {
            statement.execute(sql);
        }
    }
}
