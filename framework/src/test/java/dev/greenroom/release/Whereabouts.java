package dev.greenroom.release;

import java.net.URI;
import java.nio.file.Path;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.ConnectionCallback;
import tools.jackson.databind.json.JsonMapper;

/**
 * What ties a journal or a ledger to the one database and API that it was written for. A restored database has another identity, other
 * files and other transactions, so it has to be told these, or a sweep would rightly refuse it.
 *
 * @param storage for each table and sequence, its oid and its file
 * @param abortedTransactions those that were rolled back
 * @param versions for each row's name, its place and the transaction that wrote it; null beside a journal, which has none
 */
record Whereabouts(
        String database,
        int apiPort,
        Map<String, String> storage,
        List<Long> abortedTransactions,
        Map<String, Version> versions) {

    record Version(String tid, long writer) {}

    static Whereabouts storedIn(Path folder) {
        return JsonMapper.shared().readValue(folder.resolve("whereabouts.json"), Whereabouts.class);
    }

    static Whereabouts of(Shop shop) {
        Map<String, String> storage = new TreeMap<>();
        shop.sql
                .queryForList("""
                SELECT oid::regclass::text AS name, concat(oid, ':', coalesce(pg_relation_filenode(oid),
                  (SELECT pg_relation_filenode(min(relid::oid)) FROM pg_partition_tree(oid) WHERE isleaf))) AS storage
                FROM pg_class WHERE relkind IN ('r', 'p', 'S') AND relnamespace::regnamespace::text IN ('public', 'archive')""")
                .forEach(table -> storage.put((String) table.get("name"), (String) table.get("storage")));
        Map<String, Version> versions = new TreeMap<>();
        for (String table : Shop.TABLES) {
            shop.sql.query("SELECT name, ctid::text, xmin::text FROM " + table, row -> {
                versions.put(row.getString(1), new Version(row.getString(2), row.getLong(3)));
            });
        }
        return new Whereabouts(
                shop.url.replaceFirst("\\?.*", "") + " " + shop.sql.queryForObject("SHOW cluster_name", String.class),
                URI.create(shop.api.url()).getPort(),
                storage,
                shop.sql.queryForList("""
                        SELECT id FROM generate_series((SELECT min(xmin::text::bigint) FROM customer), txid_current()) id
                        WHERE txid_status(id) = 'aborted'""", Long.class),
                versions);
    }

    /** Rewrites these values in a journal's text to those of another shop, and leaves all else as it is. */
    UnaryOperator<String> movingAJournalTo(Shop shop) {
        Whereabouts there = of(shop);
        long committed = newTransaction(shop, "COMMIT");
        long aborted = newTransaction(shop, "ROLLBACK");
        String restoring = shop.sql.queryForObject("SELECT min(xmin::text::bigint) FROM customer", String.class);
        return journal -> {
            String text = withPortAndStorageOf(there, journal.replace(database, there.database));
            text = replace(text, "(?<=\"since\":)\\d+", old -> restoring);
            return replace(
                    text,
                    "(?<=\"transaction\":)[1-9]\\d*",
                    old -> "" + (abortedTransactions.contains(Long.valueOf(old)) ? aborted : committed));
        };
    }

    /** The same for a ledger's JSON. Each transaction gets a new id, so the run's heartbeats come after all the rows. */
    UnaryOperator<String> movingALedgerTo(Shop shop) {
        Whereabouts there = of(shop);
        Map<Long, Long> transactions = new HashMap<>();
        Function<Long, Long> renumbered = old -> transactions.computeIfAbsent(
                old, any -> newTransaction(shop, abortedTransactions.contains(old) ? "ROLLBACK" : "COMMIT"));
        return ledger -> {
            String text = withPortAndStorageOf(there, ledger);
            text = replace(text, "(?<=\"transaction\":)\\d+", old -> "" + renumbered.apply(Long.valueOf(old)));
            text = replace(text, "(?<=\"relation\":)\\d+,\"storage\":\\d+", old -> {
                String moved = storageIn(there, old.replace(",\"storage\"", ""));
                return moved.replace(":", ",\"storage\":");
            });
            return replace(text, "(?<=\"version\":)\\{.*?}", json -> {
                Version old = JsonMapper.shared().readValue(json, Version.class);
                return JsonMapper.shared()
                        .writeValueAsString(
                                versionIn(there, old).orElse(new Version(old.tid(), renumbered.apply(old.writer()))));
            });
        };
    }

    /** Empty if no row had that version, because it was rolled back or removed. */
    Optional<Version> versionIn(Whereabouts there, Version old) {
        return versions.keySet().stream()
                .filter(name -> versions.get(name).equals(old))
                .map(there.versions::get)
                .findFirst();
    }

    private String withPortAndStorageOf(Whereabouts there, String text) {
        return replace(
                replace(text, "(?<=http://127.0.0.1:|http://localhost:)" + apiPort, old -> "" + there.apiPort),
                "(?<=\")\\d+:\\d+(?=\")",
                old -> storageIn(there, old));
    }

    private String storageIn(Whereabouts there, String old) {
        return storage.keySet().stream()
                .filter(name -> storage.get(name).equals(old))
                .map(there.storage::get)
                .findFirst()
                .orElseThrow();
    }

    private static String replace(String text, String pattern, UnaryOperator<String> replacement) {
        return Pattern.compile(pattern)
                .matcher(text)
                .replaceAll(found -> Matcher.quoteReplacement(replacement.apply(found.group())));
    }

    private static long newTransaction(Shop shop, String end) {
        return shop.sql.execute((ConnectionCallback<Long>) (Connection connection) -> {
            try (Statement statement = connection.createStatement()) {
                statement.execute("BEGIN");
                ResultSet result = statement.executeQuery("SELECT txid_current()");
                result.next();
                long id = result.getLong(1);
                statement.execute(end);
                return id;
            }
        });
    }
}
