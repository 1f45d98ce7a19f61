package dev.greenroom.cleanup.internal.triggers;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.ledger.LedgerSchema;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Reaction;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.support.internal.Retries;
import dev.greenroom.support.internal.TextFiles;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Installs and removes the triggers that write to the ledger. It goes a table at a time, and waits only briefly for each. */
public final class Triggers {

    /** A table that has no triggers, and why it can get none, if so. */
    record Uncovered(long oid, String name, @Nullable String refusal, boolean writable) {}

    private static final String NAME = "!greenroom ledger";

    /** Other writers queue up behind a lock that is being waited for. */
    private static final String BRIEFLY = "SET LOCAL lock_timeout = '200ms'";

    /** This lock holds up no reader or writer. A vacuum gives way to it, but only after deadlock_timeout. */
    private static final String AFTER_VACUUM =
            "SET LOCAL lock_timeout = '1500ms'; LOCK ONLY %s IN SHARE UPDATE EXCLUSIVE MODE";

    /** A change that this user could not take back would keep its whole transaction. */
    private static final String UNCOVERED = """
            SELECT c.oid, relation::text,
              CASE WHEN NOT (has_table_privilege(c.oid, 'TRIGGER') AND has_schema_privilege(relnamespace, 'USAGE'))
                     THEN 'this user may not create triggers on it'
                   WHEN row_security_active(whole) THEN 'row-level security hides rows of it from this user'
                   WHEN NOT (has_table_privilege(whole, 'SELECT') AND has_table_privilege(whole, 'DELETE'))
                     THEN 'this user may not read or delete its rows' END,
              has_table_privilege(whole, 'INSERT, UPDATE, DELETE')
            FROM greenroom_ledger.tables(?::text[]) JOIN pg_class c ON c.oid = relation, coalesce(pg_partition_root(c.oid), c.oid) whole
            WHERE NOT covered AND (? OR schema = ANY (?::text[])) ORDER BY 2
            """;

    /** The tables that this user can write to, and whose own triggers or rules it cannot switch off. */
    private static final String UNSTOPPABLE = """
            SELECT c.oid::regclass::text FROM pg_class c
            WHERE c.oid >= 16384 AND relkind = 'r' AND NOT pg_has_role(relowner, 'USAGE') AND has_table_privilege(c.oid, 'INSERT, UPDATE, DELETE')
              AND (pg_table_is_visible(c.oid) OR EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '!greenroom ledger'))
              AND (EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal AND tgenabled IN ('O', 'A') AND tgname !~ '^!greenroom')
                OR EXISTS (SELECT FROM pg_rewrite WHERE ev_class = c.oid AND ev_enabled IN ('O', 'A')))
            ORDER BY 1
            """;

    private static final String INSTALLED = """
            SELECT tgrelid::regclass::text, string_agg(format('DROP TRIGGER %I ON %s', tgname, tgrelid::regclass), '; ') FROM pg_trigger JOIN pg_class c ON c.oid = tgrelid
            WHERE tgname ~ '^!greenroom ledger' AND (? OR encode(tgargs, 'escape') ~ '^run') AND pg_has_role(relowner, 'USAGE')
            GROUP BY tgrelid
            """;

    private static final String FUNCTIONS = """
            SELECT string_agg(oid::regprocedure::text, ', ') FROM pg_proc WHERE pronamespace = 'greenroom_ledger'::regnamespace
              AND proname IN ('record', 'tables', 'cover', 'after_ddl')
            """;

    private final Database database;

    public Triggers(Database database) {
        this.database = database;
    }

    /** Whether the triggers record all that is written to a table itself or, if it is partitioned, to its partitions. */
    public static boolean cover(Table table) {
        Set<Long> lacking = new HashSet<>(table.partitioned() ? table.leaves() : Set.of(table.oid()));
        for (Reaction reaction : table.reactions()) {
            if (reaction.name().equals(NAME) && reaction.firesIn(false)) {
                lacking.remove(reaction.relation());
            }
        }
        return lacking.isEmpty();
    }

    /** Whether it is the application's, and not one of Greenroom's. */
    public static boolean isForeign(Reaction reaction) {
        return !reaction.name().startsWith("!greenroom");
    }

    /** All that a run would install, for somebody with more rights, and to stay. */
    public static String sql() {
        String rest = TextFiles.resource("dba.sql", Triggers.class).replace("${lasting}", LedgerSchema.LASTING);
        return String.join("\n", "BEGIN;\n", LedgerSchema.sql(), functions(), rest, "COMMIT;\n");
    }

    private static String functions() {
        return TextFiles.resource("triggers.sql", Triggers.class)
                .replace("${usual tables}", KeptTables.USUAL.pattern())
                .replace("${id columns}", KeptTables.ID_COLUMNS.pattern());
    }

    public boolean areInstalled() {
        return is("EXISTS (SELECT FROM pg_proc JOIN pg_namespace n ON n.oid = pronamespace"
                + " WHERE nspname = 'greenroom_ledger' AND proname = 'record')");
    }

    /** Whether the database itself covers the tables that are created from now on. */
    boolean followDdl() {
        return is("EXISTS (SELECT FROM pg_event_trigger WHERE evtname = 'greenroom_ledger_ddl' AND evtenabled <> 'D')");
    }

    private boolean is(String condition) {
        return database.inTransaction(session -> session.one(Boolean.class, "SELECT " + condition));
    }

    /** Installs what the triggers run. The ledger must exist. */
    void installFunctions() {
        LedgerSchema.whileLocked(
                database, () -> areInstalled() ? 0 : database.inTransaction(session -> session.execute(functions())));
    }

    /** {@code schemas} is null for all. */
    List<Uncovered> uncovered(@Nullable Collection<String> schemas, Collection<String> kept) {
        return database.inTransaction(session -> session.query(
                row -> new Uncovered(row.getLong(1), row.getString(2), row.getString(3), row.getBoolean(4)),
                UNCOVERED,
                kept,
                schemas == null,
                requireNonNullElse(schemas, List.of())));
    }

    /** Returns why the table refused, if it did. */
    Optional<String> cover(Uncovered table) {
        if (table.refusal() != null) {
            return Optional.of(table.refusal());
        }
        try {
            briefly(
                    table.name(),
                    "SELECT greenroom_ledger.cover(oid, 'run') FROM pg_class c WHERE oid = " + table.oid()
                            + " AND NOT EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '" + NAME
                            + "')");
            return Optional.empty();
        } catch (SqlFailure e) {
            return Optional.of(
                    e.isLockTimeout() ? "an open transaction has written to it" : String.valueOf(e.getMessage()));
        }
    }

    private void briefly(@Nullable String table, String statements) {
        Retries.of(() -> database.inTransaction(
                session -> session.execute((table == null ? "" : AFTER_VACUUM.formatted(table) + "; ") + BRIEFLY
                        + "; SET LOCAL synchronous_commit = off; " + statements)));
    }

    /** The tables on which an undo by this user could not keep the application's own triggers from firing. */
    List<String> unstoppable() {
        return mayActAsReplica()
                ? List.of()
                : database.inTransaction(session -> session.query(row -> row.getString(1), UNSTOPPABLE));
    }

    /** Trying is the only test that also works before PostgreSQL 15, and on hosted servers with superusers of their own. */
    public boolean mayActAsReplica() {
        try (SqlSession session = database.open()) {
            session.execute("SET LOCAL session_replication_role = replica");
            return true;
        } catch (SqlFailure e) {
            if (e.isTemporary()) {
                throw e;
            }
            return false;
        }
    }

    /** Removes those that runs have installed, or with {@code all} also a DBA's. It throws if one has to stay, after the others. */
    public void remove(boolean all) {
        SqlFailure refusal = null;
        for (Map.Entry<String, String> drops : database.inTransaction(
                session -> session.query(row -> Map.entry(row.getString(1), row.getString(2)), INSTALLED, all))) {
            try {
                briefly(drops.getKey(), drops.getValue());
            } catch (SqlFailure e) {
                refusal = e;
            }
        }
        if (refusal != null) {
            throw refusal;
        }
        if (all && areInstalled()) {
            // This also takes the triggers of tables that this user does not own, which only their function's owner
            // can.
            briefly(
                    null,
                    "DROP FUNCTION " + database.inTransaction(session -> session.one(String.class, FUNCTIONS))
                            + " CASCADE");
        }
    }
}
