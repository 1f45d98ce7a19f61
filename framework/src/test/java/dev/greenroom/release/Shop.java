package dev.greenroom.release;

import dev.greenroom.support.DatabaseTest;
import dev.greenroom.support.LoopbackServer;
import dev.greenroom.support.LoopbackServer.Reply;
import dev.greenroom.support.LoopbackServer.Request;
import java.util.List;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.DriverManagerDataSource;
import tools.jackson.databind.json.JsonMapper;

/** The application that the stored journals are about: a database of its own, and an API whose resources are its products. */
final class Shop implements AutoCloseable {

    static final List<String> TABLES = List.of(
            "customer", "product", "purchase", "stock", "\"Gift Card\"", "login", "visit", "label", "archive.event");

    final LoopbackServer api = new LoopbackServer().answer(this::answer);
    final JdbcTemplate sql;
    final String url;

    /** The database starts empty. */
    Shop(String serverUrl) {
        String name = "shop_" + Long.toHexString(System.nanoTime());
        new JdbcTemplate(new DriverManagerDataSource(serverUrl)).execute("CREATE DATABASE " + name);
        url = serverUrl.replace("/postgres?", "/" + name + "?");
        sql = new JdbcTemplate(new DriverManagerDataSource(url));
    }

    /** Every row has a name, which tells its story. */
    void createTablesWithOldRows() {
        sql.execute("""
                CREATE TABLE customer (id serial PRIMARY KEY, name text UNIQUE, city text);
                CREATE TABLE product (id serial PRIMARY KEY, name text UNIQUE, undo text);
                CREATE TABLE purchase (id serial PRIMARY KEY, name text,
                    customer_id int REFERENCES customer ON DELETE CASCADE, product_id int REFERENCES product);
                CREATE TABLE stock (depot text, shelf int, name text, PRIMARY KEY (depot, shelf));
                CREATE TABLE "Gift Card" (id uuid PRIMARY KEY DEFAULT gen_random_uuid(), name text);
                CREATE TABLE login (token text PRIMARY KEY, name text);
                CREATE TABLE visit (id serial PRIMARY KEY, name text, campaign text, customer_id int REFERENCES customer);
                CREATE TABLE label (code text PRIMARY KEY, name text, product_id int REFERENCES product INITIALLY DEFERRED);
                CREATE SCHEMA archive;
                CREATE TABLE archive.event (id serial, year int, name text, PRIMARY KEY (id, year)) PARTITION BY LIST (year);
                CREATE TABLE archive.event_2025 PARTITION OF archive.event FOR VALUES IN (2025);
                INSERT INTO customer (name) VALUES ('old customer');
                INSERT INTO product (name, undo) VALUES ('old product', 'DELETE /products/1');
                INSERT INTO purchase (name, customer_id, product_id) VALUES ('old purchase', 1, 1);
                INSERT INTO stock VALUES ('north', 2, 'old stock');
                INSERT INTO "Gift Card" (name) VALUES ('old gift card');
                INSERT INTO login VALUES ('first', 'old login');
                INSERT INTO visit (name, campaign, customer_id) VALUES ('old visit', 'winter', 1);
                INSERT INTO archive.event (year, name) VALUES (2025, 'old event');
                GRANT USAGE ON SCHEMA archive TO PUBLIC;
                GRANT SELECT, INSERT, UPDATE, DELETE ON ALL TABLES IN SCHEMA public, archive TO PUBLIC;
                GRANT USAGE ON ALL SEQUENCES IN SCHEMA public, archive TO PUBLIC""");
    }

    List<String> names() {
        return TABLES.stream()
                .flatMap(table -> sql.queryForList("SELECT name FROM " + table, String.class).stream())
                .toList();
    }

    List<String> rows() {
        return TABLES.stream()
                .flatMap(table -> DatabaseTest.rows(sql, table).stream())
                .toList();
    }

    private Reply answer(Request request) {
        if (request.method().equals("GET")) {
            return new Reply(
                    200,
                    sql.queryForList(
                                    "SELECT json_build_object('id', id) FROM product WHERE name = ?",
                                    String.class,
                                    request.target().replaceFirst(".*=", ""))
                            .toString());
        }
        if (!request.body().isEmpty()) {
            return create(
                    request.target(),
                    JsonMapper.shared().readTree(request.body()).get("name").asString());
        }
        if (request.target().startsWith("/permanent/")) {
            return new Reply(405, "");
        }
        // Only the very request that undoes a resource removes it.
        return new Reply(sql.update("DELETE FROM product WHERE undo = ?", request.toString()) == 0 ? 404 : 204, "");
    }

    private Reply create(String collection, String name) {
        if (name.equals("refused")) {
            return new Reply(422, "");
        }
        int id = sql.queryForObject("INSERT INTO product (name) VALUES (?) RETURNING id", Integer.class, name);
        String undo = switch (collection) {
            case "/uploads", "/mirrors" -> "DELETE /files/" + id;
            case "/accounts" -> "POST /accounts/" + id + "/archive";
            default -> "DELETE " + collection + "/" + id;
        };
        sql.update("UPDATE product SET undo = ? WHERE id = ?", undo, id);
        return switch (collection) {
            case "/uploads" -> new Reply(201, "", "Location", "/files/" + id);
            case "/mirrors" ->
                new Reply(201, "", "Location", api.url().replace("127.0.0.1", "localhost") + "/files/" + id);
            case "/tickets" -> new Reply(201, "{\"data\":{\"key\":" + id + "}}");
            case "/unanswered" -> new Reply(0, "");
            default -> new Reply(201, "{\"id\":" + id + "}");
        };
    }

    @Override
    public void close() {
        api.close();
    }
}
