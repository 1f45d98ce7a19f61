package dev.greenroom.cleanup;

import dev.greenroom.cleanup.internal.Claim;
import dev.greenroom.cleanup.internal.Leaks;
import dev.greenroom.cleanup.internal.Ledger;
import dev.greenroom.cleanup.internal.Stage;
import dev.greenroom.database.internal.Catalogue;
import dev.greenroom.database.internal.Column;
import dev.greenroom.database.internal.Session;
import dev.greenroom.database.internal.SqlText;
import dev.greenroom.database.internal.Table;
import dev.greenroom.env.internal.Explanation;
import dev.greenroom.fixture.internal.Owner;
import java.util.List;
import org.springframework.context.annotation.Lazy;

/**
 * A bean for data that the seeders did not make. What a test registers is undone after it, newest first and in one
 * order with its seeded data, however the test ended. In {@code @BeforeAll} or a worker fixture it lasts as long as
 * the class or the worker.
 */
@Lazy
public final class Cleanup {

    private final Stage stage;

    Cleanup(Stage stage) {
        this.stage = stage;
    }

    /**
     * Runs some code at teardown. If it throws, the other steps still run, and {@code what} is reported as left behind.
     * Code cannot be journalled, so it does not run if the JVM is killed.
     */
    public void defer(String what, Runnable undo) {
        Owner owner = Owner.current("Cleanup");
        owner.lifetime().atEnd(() -> Leaks.runDeferred(stage, what + ", deferred by " + owner, undo));
    }

    /**
     * Claims the rows that the application is about to create with this value, such as a registration with its e-mail
     * address. They are removed with all that was created under them. Call it first: a row that is already there is
     * never removed. Claim by a value that is the test's own, since a matching row that someone else creates during the
     * test looks the same.
     */
    public void rows(String table, String column, Object value) {
        Ledger ledger = Ledger.current(stage, "Cleanup");
        ledger.rememberWhatExists();
        stage.database().inTransaction(session -> {
            Catalogue catalogue = new Catalogue(session);
            Table found = catalogue.table(table);
            Column claimed = found.column(column);
            Claim.Kind kind = catalogue.isUnique(found, claimed) ? Claim.Kind.EXPECTED : Claim.Kind.BROAD;
            ledger.add(
                    ledger.claim(
                            found,
                            kind,
                            List.of(claimed.name()),
                            List.of(List.of(asStored(value, claimed, session))),
                            0),
                    session);
            return found;
        });
    }

    /** Through the column's type, so that a value that can match nothing fails now and not at teardown. */
    private String asStored(Object value, Column column, Session session) {
        String text = SqlText.of(value, column, stage.json());
        if (text == null) {
            throw Explanation.of("Cannot claim the rows whose " + column.name() + " is null")
                    .action("claim them by a value that is the test's own")
                    .asIllegalArgument();
        }
        return session.one(String.class, "SELECT ?::text::" + column.type() + "::text", text);
    }
}
