package dev.greenroom.release;

import static java.util.Objects.requireNonNull;

import java.net.URI;
import java.sql.Connection;
import java.sql.ResultSet;
import java.sql.Statement;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.jdbc.core.ConnectionCallback;

/**
 * What ties a journal to the one database and API that it was written for. A restored database has another identity, other
 * files and other transactions, so a journal has to be told these, or a sweep would rightly refuse it.
 *
 * @param storage for each table, its oid and its file
 * @param abortedTransactions those that were rolled back
 */
record Whereabouts(String database, int apiPort, Map<String, String> storage, List<Long> abortedTransactions) {

    static Whereabouts of(Shop shop) {
        Map<String, String> storage = new TreeMap<>();
        shop.sql
                .queryForList("""
                SELECT oid::regclass::text AS name, concat(oid, ':', coalesce(pg_relation_filenode(oid),
                  (SELECT pg_relation_filenode(min(relid::oid)) FROM pg_partition_tree(oid) WHERE isleaf))) AS storage
                FROM pg_class WHERE relkind IN ('r', 'p') AND relnamespace::regnamespace::text IN ('public', 'archive')""")
                .forEach(table -> storage.put((String) table.get("name"), (String) table.get("storage")));
        return new Whereabouts(
                shop.url.replaceFirst("\\?.*", "") + " " + shop.sql.queryForObject("SHOW cluster_name", String.class),
                URI.create(shop.api.url()).getPort(),
                storage,
                shop.sql.queryForList("""
                        SELECT id FROM generate_series((SELECT min(xmin::text::bigint) FROM customer), txid_current()) id
                        WHERE txid_status(id) = 'aborted'""", Long.class));
    }

    /** Rewrites these values in a journal's text to those of another shop, and leaves all else as it is. */
    UnaryOperator<String> movingTo(Shop shop) {
        Whereabouts there = of(shop);
        Map<String, String> storages = new TreeMap<>();
        storage.forEach((table, old) -> storages.put(old, there.storage.get(table)));
        long committed = newTransaction(shop, "COMMIT");
        long aborted = newTransaction(shop, "ROLLBACK");
        String restoring = shop.sql.queryForObject("SELECT min(xmin::text::bigint) FROM customer", String.class);
        return journal -> {
            String text = journal.replace(database, there.database);
            text = replace(text, "(?<=http://127.0.0.1:|http://localhost:)" + apiPort, old -> "" + there.apiPort);
            text = replace(text, "(?<=\")\\d+:\\d+(?=\")", old -> requireNonNull(storages.get(old), old));
            text = replace(text, "(?<=\"since\":)\\d+", old -> restoring);
            return replace(
                    text,
                    "(?<=\"transaction\":)[1-9]\\d*",
                    old -> "" + (abortedTransactions.contains(Long.valueOf(old)) ? aborted : committed));
        };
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
