package dev.greenroom.cleanup.internal.journal;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.support.internal.Retries;
import java.io.IOException;
import java.net.URL;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.flywaydb.core.Flyway;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The journal in a schema of the seeded database, which outlasts a CI runner's disk. */
public final class DatabaseJournal implements Journal {

    /** Not just "greenroom": a user of that name would have the application's tables created in it. */
    public static final String SCHEMA = "greenroom_journal";

    private static final String USABLE = """
            SELECT has_schema_privilege(n.oid, 'USAGE') AND bool_and(has_table_privilege(c.oid, privilege))
            FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace, unnest('{SELECT,INSERT,UPDATE,DELETE}'::text[]) privilege
            WHERE n.nspname = 'greenroom_journal' AND c.relname IN ('run', 'entry') GROUP BY n.oid
            """;

    private final Database database;
    private final RunLease lease;

    private DatabaseJournal(Database database, RunTag run) {
        this.database = database;
        this.lease = RunLease.ofJournal(database, run);
    }

    /** Empty if this user may neither use the journal nor create it. */
    static Optional<Journal> open(Database database, RunTag run, boolean create) {
        Supplier<List<Boolean>> usable =
                () -> database.inTransaction(session -> session.query(row -> row.getBoolean(1), USABLE));
        List<Boolean> found = usable.get();
        if (found.isEmpty() && create && migrate(database)) {
            found = usable.get();
        }
        return found.contains(true) ? Optional.of(new DatabaseJournal(database, run)) : Optional.empty();
    }

    private static boolean migrate(Database database) {
        return database.inTransaction(session -> {
            boolean allowed = session.one(
                    Boolean.class,
                    "SELECT coalesce(has_schema_privilege(to_regnamespace(?), 'CREATE'),"
                            + " has_database_privilege(current_database(), 'CREATE'))",
                    SCHEMA);
            if (allowed) {
                // Flyway takes its own lock only after it has created the schema.
                session.execute(
                        "SET LOCAL lock_timeout = '2min'; SELECT pg_advisory_xact_lock(hashtextextended('greenroom_journal', 0))");
                Flyway.configure(withoutCallbacks())
                        .dataSource(database.dataSource())
                        .schemas(SCHEMA)
                        .table("history")
                        .locations("classpath:dev/greenroom/cleanup/journal")
                        .load()
                        .migrate();
            }
            return allowed;
        });
    }

    /** Flyway runs whatever callbacks it finds in the application's {@code db/callback}, and has no setting to stop that. */
    private static ClassLoader withoutCallbacks() {
        return new ClassLoader(DatabaseJournal.class.getClassLoader()) {
            @Override
            public Enumeration<URL> getResources(String name) throws IOException {
                return name.startsWith("db/callback") ? Collections.emptyEnumeration() : super.getResources(name);
            }
        };
    }

    @Override
    public boolean isTransactional() {
        return true;
    }

    @Override
    public void record(JournalEntry entry, @Nullable SqlSession transaction) {
        lease.hold();
        RowClaim rows = entry.rows();
        write(
                transaction,
                "INSERT INTO greenroom_journal.entry (run, number, format, seeded_table, content) VALUES (?, ?, ?, ?, ?)"
                        + " ON CONFLICT (run, number) DO UPDATE SET seeded_table = excluded.seeded_table, content = excluded.content",
                entry.run(),
                entry.number(),
                JournalEntry.FORMAT,
                rows != null && rows.kind() == RowClaim.Kind.SEEDED ? rows.family() : null,
                JsonMapper.shared().writeValueAsString(entry.forJournal()));
    }

    @Override
    public void beatIn(Database same) {
        lease.hold();
    }

    @Override
    public void forget(JournalEntry entry, @Nullable SqlSession transaction) {
        write(
                transaction,
                "DELETE FROM greenroom_journal.entry WHERE run = ? AND number = ?",
                entry.run(),
                entry.number());
    }

    private void write(@Nullable SqlSession transaction, String sql, @Nullable Object... parameters) {
        if (transaction != null) {
            transaction.execute(sql, parameters);
        } else {
            Retries.of(() -> database.inTransaction(session -> {
                session.execute(sql, parameters);
                return true;
            }));
        }
    }

    @Override
    public List<JournalEntry> seededIn(String family, SqlSession transaction) {
        return read(transaction, "seeded_table = ?", family);
    }

    private static List<JournalEntry> read(SqlSession session, String condition, String value) {
        // A later release may add fields to an entry, but its claim on rows must still be honoured.
        return session.query(
                row -> JsonMapper.shared().readValue(row.getString(1), JournalEntry.class),
                "SELECT content FROM greenroom_journal.entry WHERE " + condition,
                value);
    }

    @Override
    public boolean isAlive(String run) {
        return !lease.ifDead(run, () -> {});
    }

    @Override
    public void eachDeadRun(Consumer<DeadRun> sweep) {
        List<String> runs = database.inTransaction(session -> session.query(
                row -> row.getString(1),
                "SELECT id FROM greenroom_journal.run UNION SELECT run FROM greenroom_journal.entry ORDER BY 1 DESC"));
        runs.forEach(run -> lease.ifDead(run, lastBeat -> sweep.accept(read(run, lastBeat))));
    }

    private DeadRun read(String run, Optional<RunLease.Beat> lastBeat) {
        String identity = database.identity();
        return database.inTransaction(session -> {
            int format = session.one(
                    Integer.class, "SELECT coalesce(max(format), 0) FROM greenroom_journal.entry WHERE run = ?", run);
            if (format > JournalEntry.FORMAT) {
                return DeadRun.unreadable("run " + run, "it was journalled by a newer Greenroom; upgrade to sweep it");
            }
            // In format 1, the last heartbeat came before the run died.
            return new DeadRun(
                    "run " + run,
                    read(session, "run = ?", run),
                    lastBeat.stream()
                            .map(beat -> new LastSeen(
                                    identity, beat.transaction(), beat.millis(), beat.ended() || format > 1))
                            .toList(),
                    null);
        });
    }

    @Override
    public void close() {
        lease.close();
    }
}
