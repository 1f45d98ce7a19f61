package dev.greenroom.cleanup.internal.ledger;

import dev.greenroom.database.internal.Database;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.TextFiles;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

/** Creates and drops the schema that holds the ledger. */
public final class LedgerSchema {

    /** Not just "greenroom": a user of that name would have the application's tables created in it. */
    public static final String NAME = "greenroom_ledger";

    /** The schema's comment if a DBA has installed it, so that no run removes it. */
    public static final String LASTING = "format 1, installed to stay";

    private static final String FORMAT = "format 1";

    private static final String USABLE = """
            SELECT bool_and(has_schema_privilege(n.oid, 'USAGE') AND has_table_privilege(c.oid, privilege)) IS TRUE
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace, unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege
            WHERE n.nspname = 'greenroom_ledger' AND c.relkind = 'r'
            """;

    private LedgerSchema() {}

    public static String sql() {
        return TextFiles.resource("ledger.sql", LedgerSchema.class);
    }

    /** While the work goes on, no other run starts to use the ledger or removes any of it. */
    public static <T> T whileLocked(Database database, Supplier<T> work) {
        return database.inTransaction(lock -> {
            lock.execute(
                    "SET LOCAL lock_timeout = '2min'; SELECT pg_advisory_xact_lock(hashtextextended('greenroom_ledger', 0))");
            return work.get();
        });
    }

    /** Empty if there is no ledger. */
    private static Optional<String> comment(Database database) {
        Optional<String> comment = database
                .inTransaction(session -> session.query(
                        row -> String.valueOf(row.getString(1)),
                        "SELECT obj_description(oid, 'pg_namespace') FROM pg_namespace WHERE nspname = ?",
                        NAME))
                .stream()
                .findFirst();
        if (comment.isPresent() && !List.of(FORMAT, LASTING).contains(comment.get())) {
            throw LabelledMessage.of("The schema " + NAME + " in " + database
                            + " is not in a format that this version of Greenroom knows")
                    .line("Found", comment.get())
                    .action("upgrade Greenroom")
                    .asIllegalState();
        }
        return comment;
    }

    public static boolean exists(Database database) {
        return comment(database).isPresent();
    }

    public static boolean isLasting(Database database) {
        return comment(database).equals(Optional.of(LASTING));
    }

    public static boolean isUsable(Database database) {
        return exists(database) && database.inTransaction(session -> session.one(Boolean.class, USABLE));
    }

    /** Returns whether this user can use the ledger now. */
    static boolean prepare(Database database) {
        if (!exists(database)) {
            database.inTransaction(session -> session.one(
                            Boolean.class,
                            "SELECT has_database_privilege(current_database(), 'CREATE') AND current_setting('transaction_read_only') = 'off'")
                    ? session.execute(sql())
                    : 0);
        }
        boolean usable = isUsable(database);
        if (usable) {
            database.execute("SELECT greenroom_ledger.fit_in()");
        }
        return usable;
    }

    /** Whether a run is registered, or has something left to take back. */
    public static boolean hasRuns(Database database) {
        return database.inTransaction(
                session -> session.one(
                        Boolean.class,
                        "SELECT EXISTS (TABLE greenroom_ledger.run) OR EXISTS (TABLE greenroom_ledger.change) OR EXISTS (TABLE greenroom_ledger.note)"));
    }

    /** Makes a DBA's ledger one that goes when it is empty. */
    public static void letGo(Database database) {
        database.execute("COMMENT ON SCHEMA " + NAME + " IS '" + FORMAT + "'");
    }

    /** Drops a ledger that holds nothing, if this user owns it. The caller holds the lock. */
    public static void dropIfEmpty(Database database) {
        if (!hasRuns(database)) {
            database.inTransaction(session -> session.one(
                            Boolean.class,
                            "SELECT pg_has_role(nspowner, 'USAGE') AND NOT EXISTS (TABLE greenroom_ledger.removed) FROM pg_namespace WHERE nspname = ?",
                            NAME)
                    ? session.execute("SET LOCAL lock_timeout = '1s'; DROP SCHEMA " + NAME + " CASCADE")
                    : 0);
        }
    }
}
