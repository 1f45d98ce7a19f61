package db.callback;

import java.sql.SQLException;
import org.flywaydb.core.api.callback.BaseCallback;
import org.flywaydb.core.api.callback.Context;
import org.flywaydb.core.api.callback.Event;

/** An application's callback, where Flyway looks for one by default. It fails any migration of one database. */
public class RefusingCallback extends BaseCallback {

    public static final String DATABASE = "with_callback";

    @Override
    public boolean supports(Event event, Context context) {
        return event == Event.BEFORE_MIGRATE;
    }

    @Override
    public void handle(Event event, Context context) {
        try {
            if (context.getConnection().getCatalog().equals(DATABASE)) {
                throw new IllegalStateException("the application's callback ran");
            }
        } catch (SQLException e) {
            throw new IllegalStateException(e);
        }
    }
}
