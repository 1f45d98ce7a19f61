package dev.greenroom.cleanup.internal.released;

import static java.util.Objects.requireNonNull;

import dev.greenroom.cleanup.internal.ledger.DeadRun;
import dev.greenroom.cleanup.internal.ledger.LedgerFile;
import dev.greenroom.cleanup.internal.ledger.MemoryEntries;
import dev.greenroom.cleanup.internal.ledger.RunFiles;
import dev.greenroom.cleanup.internal.ledger.RunLease;
import dev.greenroom.cleanup.internal.rows.Rows;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.database.internal.schema.Catalog;
import java.nio.file.Path;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.json.JsonMapper;

/** The journals in the schema {@code greenroom_journal} and in {@code ~/.greenroom/journal}. Their runs may still be going on. */
public final class OldJournals {

    private static final String USABLE = """
            SELECT count(*) = 2 FROM pg_class c JOIN pg_namespace n ON n.oid = c.relnamespace
            WHERE nspname = 'greenroom_journal' AND relname IN ('run', 'entry') AND has_schema_privilege(n.oid, 'USAGE')
              AND has_table_privilege(c.oid, 'SELECT') AND has_table_privilege(c.oid, 'DELETE')
            """;

    private final @Nullable Database database;
    private final Catalog catalog;
    private final RunTag run;
    private final RunFiles files;

    public OldJournals(@Nullable Database database, Catalog catalog, RunTag run, Path folder) {
        this.files = new RunFiles(folder);
        this.database = database;
        this.catalog = catalog;
        this.run = run;
    }

    private Optional<RunLease> lease() {
        return Optional.ofNullable(database)
                .filter(found -> found.inTransaction(session -> session.one(Boolean.class, USABLE)))
                .map(found -> new RunLease(found, run, "greenroom_journal.run"));
    }

    public boolean isAlive(String other) {
        return files.isAlive(other)
                || lease().filter(lease -> lease.isAlive(other)).isPresent();
    }

    /** Hands over each dead run, and then forgets what the sweep has taken out of its entries, unless that was a dry run. */
    public void eachDeadRun(
            String api, Collection<String> testOwned, boolean dryRun, BiConsumer<DeadRun, OldRun> sweep) {
        lease().ifPresent(lease -> eachInTheDatabase(requireNonNull(database), lease, testOwned, dryRun, sweep));
        for (String other : files.runs()) {
            files.ifDead(other, () -> sweepFile(other, api, testOwned, dryRun, sweep));
        }
    }

    private void eachInTheDatabase(
            Database in,
            RunLease lease,
            Collection<String> testOwned,
            boolean dryRun,
            BiConsumer<DeadRun, OldRun> sweep) {
        for (String other : in.inTransaction(session -> session.query(
                row -> row.getString(1), "SELECT DISTINCT run FROM greenroom_journal.entry ORDER BY 1 DESC"))) {
            lease.ifDead(other, lastBeat -> {
                List<Map.Entry<Integer, String>> stored = in.inTransaction(session -> session.query(
                        row -> Map.entry(row.getInt(1), row.getString(2)),
                        "SELECT format, content FROM greenroom_journal.entry WHERE run = ? ORDER BY number",
                        other));
                int format = stored.stream().mapToInt(Map.Entry::getKey).max().orElse(0);
                if (format > OldEntry.NEWEST_FORMAT) {
                    sweepUnreadable(
                            "run " + other, other, "it is in a format that this Greenroom does not know", sweep);
                    return;
                }
                // In format 1, the last heartbeat came before the run died.
                OldRun old = new OldRun(
                        stored.stream()
                                .map(entry -> JsonMapper.shared().readValue(entry.getValue(), OldEntry.class))
                                .toList(),
                        lastBeat.map(beat -> new OldEntry.Beat("", beat.transaction(), beat.ended() || format > 1))
                                .orElse(null),
                        testOwned);
                sweep(old, "run " + other, other, false, sweep);
                if (!dryRun) {
                    in.execute(
                            "DELETE FROM greenroom_journal.entry WHERE run = ? AND number = ANY (?::text[]::bigint[]);"
                                    + " DELETE FROM greenroom_journal.run r WHERE id = ? AND NOT EXISTS (SELECT FROM greenroom_journal.entry WHERE run = r.id)",
                            other,
                            SqlSession.numbers(
                                    old.done().stream().map(OldEntry::number).toList()),
                            other);
                }
            });
        }
    }

    /** Returns whether nothing is left in the file. */
    private boolean sweepFile(
            String other, String api, Collection<String> testOwned, boolean dryRun, BiConsumer<DeadRun, OldRun> sweep) {
        LedgerFile file = files.fileOf(other);
        String name = "the journal " + file.path();
        String identity = database == null ? "" : database.identity();
        Map<Long, OldEntry> entries = new TreeMap<>();
        OldEntry.Beat lastBeat = null;
        try {
            for (OldEntry.Line line : file.read(OldEntry.Line.class, OldEntry.NEWEST_FORMAT)) {
                if (line.put() != null) {
                    entries.put(line.put().number(), line.put());
                } else if (line.forget() != null) {
                    entries.remove(line.forget());
                } else if (line.alive() != null && line.alive().database().equals(identity)) {
                    lastBeat = line.alive();
                }
            }
        } catch (LedgerFile.Unreadable e) {
            sweepUnreadable(name, other, String.valueOf(e.getMessage()), sweep);
            return false;
        }
        List<OldEntry> here = entries.values().stream()
                .filter(entry ->
                        entry.resource() == null || entry.resource().api().equals(api))
                .filter(entry -> entry.rows() == null || entry.rows().database().equals(identity))
                .toList();
        OldRun old = new OldRun(here, lastBeat, testOwned);
        sweep(old, name, other, true, sweep);
        List<OldEntry> done = dryRun ? List.of() : old.done();
        done.forEach(entry -> file.append(Map.of("format", OldEntry.NEWEST_FORMAT, "forget", entry.number())));
        return done.size() == entries.size();
    }

    private void sweep(OldRun old, String name, String tag, boolean inAFile, BiConsumer<DeadRun, OldRun> sweep) {
        old.addNotes();
        if (database != null) {
            try (SqlSession session = database.open()) {
                old.addSeededRows(Rows.in(session, catalog), inAFile);
            }
        }
        sweep.accept(old.asDeadRun(name, tag), old);
    }

    private static void sweepUnreadable(String name, String tag, String problem, BiConsumer<DeadRun, OldRun> sweep) {
        sweep.accept(
                new DeadRun(name, tag, new MemoryEntries(), List.of(), null, problem),
                new OldRun(List.of(), null, List.of()));
    }
}
