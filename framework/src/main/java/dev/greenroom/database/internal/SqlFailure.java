package dev.greenroom.database.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.RetryableFailure;
import dev.greenroom.support.internal.Secrets;
import java.sql.SQLException;
import org.jspecify.annotations.Nullable;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** An error from PostgreSQL. It has no cause, because the driver's own message may quote a whole row, secrets included. */
public final class SqlFailure extends IllegalStateException implements RetryableFailure {

    private final String state;
    private final @Nullable String constraint;
    private final @Nullable String column;

    SqlFailure(SQLException cause) {
        this(LabelledMessage.of(describe(cause)), cause);
    }

    SqlFailure(LabelledMessage message, SQLException cause) {
        super(message.toString());
        this.state = String.valueOf(cause.getSQLState());
        ServerErrorMessage server = serverMessageOf(cause);
        this.constraint = server == null ? null : server.getConstraint();
        this.column = server == null ? null : server.getColumn();
    }

    private static @Nullable ServerErrorMessage serverMessageOf(SQLException cause) {
        return cause instanceof PSQLException postgres ? postgres.getServerErrorMessage() : null;
    }

    private static String describe(SQLException cause) {
        ServerErrorMessage server = serverMessageOf(cause);
        if (server == null) {
            return String.valueOf(cause.getMessage());
        }
        String detail = requireNonNullElse(server.getDetail(), "");
        boolean harmless = detail.startsWith("Key (") && !Secrets.isSecretName(detail.split("=", -1)[0]);
        return server.getMessage() + (harmless ? ": " + detail : "");
    }

    @Override
    public boolean isWorthRetrying() {
        return isTemporary();
    }

    public boolean isForeignKeyViolation() {
        return state.matches("23503|23001");
    }

    /** A lost connection, a server that is full or restarting, a deadlock, a concurrent change, or a lock that was held. */
    public boolean isTemporary() {
        return isConnectionLost() || isLockTimeout() || state.matches("40001|40P01|53300");
    }

    public boolean isConnectionLost() {
        return state.matches("0800[01367]|57P0[1235]|25P0[34]");
    }

    public boolean isBadValue() {
        return state.startsWith("22");
    }

    public boolean isLockTimeout() {
        return state.equals("55P03");
    }

    /** The statement itself is at fault, or this user may not run it, whatever its values. */
    public boolean isBadStatement() {
        return state.matches("42...|0A000");
    }

    /** With another row, or in a deadlock with the transaction that writes it. */
    public boolean isConflict() {
        return state.matches("23505|23P01|40P01");
    }

    public @Nullable String constraint() {
        return constraint;
    }

    public @Nullable String column() {
        return column;
    }
}
