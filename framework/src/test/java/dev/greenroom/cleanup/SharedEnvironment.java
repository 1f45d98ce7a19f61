package dev.greenroom.cleanup;

import static java.util.stream.Collectors.toMap;
import static org.awaitility.Awaitility.await;

import dev.greenroom.cli.Main;
import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.Fork;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;

/** A database of its own and an API on top of it, for JVMs that a test starts. */
final class SharedEnvironment implements AutoCloseable {

    final JdbcTemplate sql;
    final LoopbackServer api = new LoopbackServer();
    private final Path folder;
    private final String url;

    /** With {@code tableRightsOnly}, the JVMs' user cannot create the journal's schema. */
    SharedEnvironment(String serverUrl, Path folder, boolean tableRightsOnly) {
        String name = "stage_" + Long.toHexString(System.nanoTime());
        new JdbcTemplate(new DriverManagerDataSource(serverUrl)).batchUpdate("CREATE ROLE " + name + " LOGIN");
        new JdbcTemplate(new DriverManagerDataSource(serverUrl)).execute("CREATE DATABASE " + name);
        String owners = serverUrl.replace("/postgres?", "/" + name + "?");
        this.folder = folder;
        this.url = tableRightsOnly ? owners.replace("user=postgres", "user=" + name) : owners;
        this.sql = new JdbcTemplate(new DriverManagerDataSource(owners));
        sql.execute("""
                CREATE TABLE customer (id serial PRIMARY KEY, email text UNIQUE, city text);
                CREATE TABLE product (id serial PRIMARY KEY, sku text UNIQUE);
                CREATE TABLE purchase (id serial PRIMARY KEY, customer_id int REFERENCES customer ON DELETE CASCADE, product_id int REFERENCES product);
                CREATE TABLE note (purchase_id int REFERENCES purchase);
                CREATE TABLE preference (customer_id int REFERENCES customer, name text, PRIMARY KEY (customer_id, name));
                INSERT INTO customer (email) VALUES ('old'); INSERT INTO product (sku) VALUES ('old');
                INSERT INTO purchase (customer_id, product_id) VALUES (1, 1); INSERT INTO note VALUES (1);
                GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public TO PUBLIC; GRANT USAGE ON ALL SEQUENCES IN SCHEMA public TO PUBLIC""");
        api.answer(request -> {
            String last = request.target().replaceAll(".*[/=]", "");
            return switch (request.method()) {
                case "POST" ->
                    new Reply(
                            201,
                            sql.queryForObject(
                                    "INSERT INTO product (sku) VALUES (?::json ->> 'sku') RETURNING row_to_json(product)",
                                    String.class,
                                    request.body()));
                case "GET" ->
                    new Reply(
                            200,
                            sql.queryForList(
                                            "SELECT row_to_json(product) FROM product WHERE ? IN (sku, 'products')",
                                            String.class,
                                            last)
                                    .toString());
                default -> new Reply(sql.update("DELETE FROM product WHERE id = ?::int", last) == 0 ? 404 : 204, "");
            };
        });
    }

    Fork run(Class<?> testCase, String... settings) throws IOException {
        return Fork.start(folder, testCase, with(settings));
    }

    Fork sweep(String options, String... settings) throws IOException {
        return command("sweep " + options, settings);
    }

    Fork command(String words, String... settings) throws IOException {
        return Fork.start(folder, List.of((Main.class.getName() + " " + words).split(" ")), with(settings));
    }

    private String[] with(String... settings) {
        return Stream.concat(
                        Stream.of(
                                "-Dspring.datasource.url=" + url,
                                "-Dgreenroom.api.url=" + api.url(),
                                "-Dgreenroom.home=" + folder),
                        Stream.of(settings))
                .toArray(String[]::new);
    }

    /** A file's last heartbeat comes before its run's death, and nothing after it counts as that run's. */
    void awaitHeartbeatsInFiles() throws IOException {
        long written = sql.queryForObject("SELECT txid_current()", Long.class);
        Pattern heartbeat = Pattern.compile("\"alive\":\\{\"transaction\":(\\d+)}");
        List<Path> ledgers;
        try (Stream<Path> files = Files.walk(folder.resolve("ledger"))) {
            ledgers = files.filter(file -> file.toString().endsWith(".jsonl")
                            && !file.getParent().endsWith("removed"))
                    .toList();
        }
        for (Path ledger : ledgers) {
            await().until(() -> heartbeat
                    .matcher(Files.readString(ledger))
                    .results()
                    .anyMatch(beat -> Long.parseLong(beat.group(1)) >= written));
        }
    }

    Map<String, List<String>> contents() {
        return Stream.of("customer", "product", "purchase", "note", "preference")
                .collect(toMap(table -> table, table -> DatabaseTest.rows(sql, table)));
    }

    @Override
    public void close() {
        api.close();
    }
}
