package dev.greenroom.cleanup.internal.changes;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Retries;
import dev.greenroom.support.internal.TextFiles;
import java.util.List;

/** Installs and removes the schema that records changes, with its trigger on each table. */
public final class ChangeTriggers {

    public static final String SCHEMA = "greenroom_changes";

    private static final String FORMAT = "format 1";
    private static final String LOCK =
            "SET LOCAL lock_timeout = '30s'; SELECT pg_advisory_xact_lock(hashtextextended('greenroom_changes', 0))";
    private static final String FOR_A_DBA = "or have a DBA run the SQL that the command \"triggers sql\" prints";

    private static final String UNCOVERED = """
            SELECT relation::oid, relation::text, has_table_privilege(relation, 'TRIGGER') AND has_schema_privilege(relnamespace, 'USAGE'),
                has_table_privilege(coalesce(pg_partition_root(relation), relation), 'INSERT, UPDATE, DELETE'), pg_relation_size(relation) > 0
            FROM greenroom_changes.uncovered JOIN pg_class ON oid = relation ORDER BY 2
            """;

    /** The tables that this user can write to, and whose own triggers or rules it cannot switch off. */
    private static final String UNSTOPPABLE = """
            SELECT c.oid::regclass::text FROM pg_class c
            WHERE relkind = 'r' AND NOT pg_has_role(relowner, 'USAGE') AND has_table_privilege(c.oid, 'INSERT, UPDATE, DELETE')
                AND EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND tgname = '!greenroom')
                AND (EXISTS (SELECT FROM pg_trigger WHERE tgrelid = c.oid AND NOT tgisinternal AND tgenabled IN ('O', 'A') AND tgname !~ '^!greenroom')
                    OR EXISTS (SELECT FROM pg_rewrite WHERE ev_class = c.oid AND ev_enabled IN ('O', 'A')))
            ORDER BY 1
            """;

    private record Uncovered(long oid, String name, boolean allowed, boolean writable, boolean hasRows) {}

    private final Database database;

    public ChangeTriggers(Database database) {
        this.database = database;
    }

    /** All that {@link #install} and {@link #cover} would do, for somebody with more rights. */
    public static String sql() {
        return "BEGIN;\n\n" + TextFiles.resource("install.sql", ChangeTriggers.class) + """

                SELECT count(greenroom_changes.cover(relation)) AS tables FROM greenroom_changes.uncovered;

                -- An undo must not fire the application's own triggers. If there are any, and the tests' user does not own their tables, add:
                -- GRANT SET ON PARAMETER session_replication_role TO the_tests_user;

                COMMIT;
                """;
    }

    public boolean areInstalled() {
        return database.inTransaction(this::areInstalled);
    }

    private boolean areInstalled(SqlSession session) {
        List<String> format = session.query(
                row -> String.valueOf(row.getString(1)),
                "SELECT obj_description(oid, 'pg_namespace') FROM pg_namespace WHERE nspname = ?",
                SCHEMA);
        if (!format.isEmpty() && !format.contains(FORMAT)) {
            throw LabelledMessage.of("The schema " + SCHEMA + " in " + database
                            + " is not in a format that this version of Greenroom knows")
                    .line("Found", format.get(0))
                    .action("upgrade Greenroom")
                    .asIllegalState();
        }
        return !format.isEmpty();
    }

    /** Returns whether the database itself will notice DDL, and cover the tables that are created from now on. */
    public boolean install() {
        return database.inTransaction(session -> {
            session.execute(LOCK);
            if (!areInstalled(session)) {
                if (!session.one(Boolean.class, "SELECT has_database_privilege(current_database(), 'CREATE')")) {
                    throw missingRights(session, "CREATE on the database, and TRIGGER on each table", "grant those");
                }
                session.execute(TextFiles.resource("install.sql", ChangeTriggers.class));
            }
            return session.one(
                    Boolean.class,
                    "SELECT count(*) = 2 FROM pg_event_trigger WHERE evtname ~ '^greenroom_after_' AND evtenabled <> 'D'");
        });
    }

    /** Adds the triggers that are missing, and returns what the record may lack. A table that has rows is {@code late} unless the run has just begun. */
    public List<String> cover(boolean late) {
        try (SqlSession session = database.open()) {
            List<Uncovered> tables = session.query(
                    row -> new Uncovered(
                            row.getLong(1), row.getString(2), row.getBoolean(3), row.getBoolean(4), row.getBoolean(5)),
                    UNCOVERED);
            List<String> refused = tables.stream()
                    .filter(table -> table.writable() && !table.allowed())
                    .map(Uncovered::name)
                    .toList();
            if (!refused.isEmpty()) {
                throw missingRights(session, "TRIGGER on " + firstOf(refused), "grant that");
            }
            tables.stream().filter(Uncovered::allowed).forEach(this::cover);
            return tables.stream()
                    .filter(table -> !table.allowed() || (late && table.hasRows()))
                    .map(table -> table.allowed()
                            ? "what was written to the new table " + table.name() + " before it got its triggers"
                            : table.name() + ", on which this user may not create triggers")
                    .toList();
        }
    }

    /** One table at a time and with little patience, since other writers queue up behind a lock that is being waited for. */
    private void cover(Uncovered table) {
        try {
            Retries.of(() -> database.inTransaction(session -> session.execute(
                    LOCK
                            + "; SET LOCAL lock_timeout = '500ms'; SELECT greenroom_changes.cover(relation) FROM greenroom_changes.uncovered WHERE relation = ?::oid",
                    table.oid())));
        } catch (SqlFailure e) {
            throw LabelledMessage.of("Greenroom cannot create its triggers on " + table.name() + " in " + database)
                    .line("Cause", e.getMessage())
                    .action(
                            e.isLockTimeout()
                                    ? "end the open transaction that has written to that table"
                                    : "correct that, " + FOR_A_DBA)
                    .asIllegalState();
        }
    }

    /** Fails unless an undo can keep the application's own triggers from firing. */
    public void checkRightsToUndo() {
        if (!mayActAsReplica(database)) {
            database.inTransaction(session -> {
                List<String> tables = session.query(row -> row.getString(1), UNSTOPPABLE);
                if (!tables.isEmpty()) {
                    throw LabelledMessage.of(
                                    "Greenroom cannot keep the application's triggers from firing during an undo in "
                                            + database)
                            .line("User", session.one(String.class, "SELECT current_user::text"))
                            .line(
                                    "Missing",
                                    "SET on the parameter session_replication_role, or ownership of " + firstOf(tables))
                            .action("grant one of those, or set greenroom.database.url to connect as the tables' owner")
                            .asIllegalState();
                }
                return tables;
            });
        }
    }

    /** Trying is the only test that also works before PostgreSQL 15, and on hosted servers with superusers of their own. */
    static boolean mayActAsReplica(Database database) {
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

    private IllegalStateException missingRights(SqlSession session, String rights, String action) {
        return LabelledMessage.of(
                        "greenroom.cleanup.application-writes is undo, but Greenroom cannot install its triggers in "
                                + database)
                .line("User", session.one(String.class, "SELECT current_user::text"))
                .line("Missing", rights)
                .action(action + ", " + FOR_A_DBA)
                .asIllegalState();
    }

    private static String firstOf(List<String> tables) {
        return tables.stream().limit(10).collect(joining(", "))
                + (tables.size() > 10 ? " and " + (tables.size() - 10) + " more" : "");
    }

    /** Returns whether there was anything to remove. The record may hold the only copy of deleted rows, so it must be empty. */
    public boolean remove() {
        return database.inTransaction(session -> {
            session.execute(LOCK);
            if (!areInstalled(session)) {
                return false;
            }
            List<String> runs = session.query(row -> row.getString(1), "SELECT * FROM greenroom_changes.runs()");
            if (!runs.isEmpty()) {
                throw LabelledMessage.of("The triggers stay, because runs are using them or have changes left to undo")
                        .line("Runs", String.join(", ", runs))
                        .action("wait for those runs, and run sweep; to give their changes up, run DROP SCHEMA "
                                + SCHEMA + " CASCADE")
                        .asIllegalState();
            }
            session.execute("DROP SCHEMA " + SCHEMA + " CASCADE");
            return true;
        });
    }
}
