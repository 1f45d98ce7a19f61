package dev.greenroom.cleanup;

import dev.greenroom.cleanup.internal.DeferredStep;
import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.ledger.RowClaim;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Column;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.SqlText;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.internal.LabelledMessage;
import org.springframework.context.annotation.Lazy;

/**
 * A bean that cleans up data that the seeders did not create. What a test registers is undone after the test, however it ended,
 * newest first and in one order with its seeded data. Data registered in {@code @BeforeAll} or in a worker fixture lasts as long
 * as the class or the worker.
 *
 * <pre>{@code
 * cleanup.rows("account", "email", email);   // before the application creates the row
 * registration.register(email);
 * }</pre>
 */
@Lazy
public final class Cleanup {

    private final SeedingEnvironment environment;

    Cleanup(SeedingEnvironment environment) {
        this.environment = environment;
    }

    /**
     * Runs code at teardown. If it throws, or takes longer than a test may, the other steps still run, and {@code what} is reported as
     * left behind. It runs on a thread of its own. Code cannot be stored in the ledger, so it does not run if the JVM is killed.
     */
    public void defer(String what, Runnable undo) {
        Owner owner = Owner.current("Cleanup");
        owner.run().noteSeeding(owner);
        owner.teardown().atEnd(new DeferredStep(environment, owner, what, undo));
    }

    /**
     * Claims the rows that the application is about to create with this value, such as an account with its email address. They are
     * deleted with the new rows that reference them. Call this first: a row that already exists is never deleted. Use a value that is
     * unique to the test, because a matching row that someone else creates during the test looks the same.
     */
    public void rows(String table, String column, Object value) {
        SeededData seededData = SeededData.current(environment, "Cleanup");
        seededData.claim(environment.database().inTransaction(session -> {
            SchemaReader schema = new SchemaReader(session, environment.catalog());
            Table found = schema.table(table);
            Column claimed = found.column(column);
            return RowClaim.of(found, claimed, asStored(value, claimed, session), schema.isUnique(found, claimed));
        }));
    }

    /** Through the column's type, so that a value that can match nothing fails now and not at teardown. */
    private String asStored(Object value, Column column, SqlSession session) {
        String text = SqlText.of(value, column, environment.json());
        if (text == null) {
            throw LabelledMessage.of("Cannot claim the rows whose " + column.name() + " is null")
                    .action("claim them by a value that is the test's own")
                    .asIllegalArgument();
        }
        return session.one(String.class, "SELECT ?::text::" + column.type() + "::text", text);
    }
}
