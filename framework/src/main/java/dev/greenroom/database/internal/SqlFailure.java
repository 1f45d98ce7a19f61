package dev.greenroom.database.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.RetryableFailure;
import dev.greenroom.support.internal.Secrets;
import java.sql.SQLException;
import org.postgresql.util.PSQLException;
import org.postgresql.util.ServerErrorMessage;

/** An error from PostgreSQL. It has no cause, because the driver's own message may quote a whole row, secrets included. */
public final class SqlFailure extends IllegalStateException implements RetryableFailure {

    private final String state;

    SqlFailure(SQLException cause) {
        this(LabelledMessage.of(describe(cause)), cause);
    }

    SqlFailure(LabelledMessage message, SQLException cause) {
        super(message.toString());
        this.state = String.valueOf(cause.getSQLState());
    }

    private static String describe(SQLException cause) {
        ServerErrorMessage server = cause instanceof PSQLException postgres ? postgres.getServerErrorMessage() : null;
        if (server == null) {
            return String.valueOf(cause.getMessage());
        }
        String detail = requireNonNullElse(server.getDetail(), "");
        boolean harmless = detail.startsWith("Key (") && !Secrets.isSecretName(detail.split("=", -1)[0]);
        return server.getMessage() + (harmless ? ": " + detail : "");
    }

    /** A foreign key fails if a child was added since the search for children. */
    @Override
    public boolean isWorthRetrying() {
        return isTemporary() || isForeignKeyViolation();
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
}
