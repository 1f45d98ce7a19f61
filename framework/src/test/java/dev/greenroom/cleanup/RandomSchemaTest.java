package dev.greenroom.cleanup;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.DatabaseTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Builds random graphs of foreign keys, lets "the application" add and re-point rows, and compares what is left with
 * what a model of the rules, which never looks at the database, says must be.
 */
class RandomSchemaTest extends DatabaseTest {

    /** It refers to the key, to a unique column, or to a pair of them. */
    record Key(int number, int child, int parent, List<String> columns, String onDelete) {
        List<String> ownColumns() {
            return columns.stream().map(column -> "k" + number + column).toList();
        }
    }

    enum Origin {
        OLD,
        SEEDED,
        CREATED,
        OTHERS
    }

    /** All of a row's unique columns hold its number. */
    static final class Model {
        final int number;
        final int table;
        final Origin origin;
        final Map<Key, Model> parents = new HashMap<>();

        Model(int number, int table, Origin origin) {
            this.number = number;
            this.table = table;
            this.origin = origin;
        }
    }

    private final List<Key> keys = new ArrayList<>();
    private final List<Model> all = new ArrayList<>();
    private Random random;
    private int tables;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("schemas", 30));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void removesAllThatIsNewAndNothingElse(int seed) {
        random = new Random(seed * 7919L);
        createSchema();
        IntStream.range(0, 8).forEach(i -> add(Origin.OLD, random.nextInt(tables + 1)));
        Owner other = newTest();

        asATest(() -> {
            add(Origin.SEEDED, random.nextInt(tables));
            for (int step = 0; step < 20; step++) {
                switch (random.nextInt(10)) {
                    case 0, 1 -> add(Origin.SEEDED, random.nextInt(tables));
                    case 2, 3 -> repoint(all.get(random.nextInt(all.size())));
                    case 4 -> {
                        try (Owner.Visit ignored = other.enter()) {
                            add(Origin.OTHERS, random.nextInt(tables));
                        }
                    }
                    default -> add(Origin.CREATED, random.nextInt(tables + 1));
                }
            }
        });

        Set<Model> going = going();
        assertThat(IntStream.rangeClosed(0, tables)
                        .boxed()
                        .flatMap(table -> sql.queryForList("SELECT u FROM t" + table, Integer.class).stream()))
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(row -> !going.contains(row))
                        .map(row -> row.number)
                        .toList());
        other.end();
    }

    /** The seeded rows and the created ones below them, less those that a row that stays cannot do without. */
    private Set<Model> going() {
        Set<Model> going =
                all.stream().filter(row -> row.origin == Origin.SEEDED).collect(toSet());
        for (int round = 0; round < all.size(); round++) {
            all.stream()
                    .filter(row -> row.origin == Origin.CREATED
                            && row.parents.values().stream().anyMatch(going::contains))
                    .forEach(going::add);
        }
        for (int round = 0; round < all.size(); round++) {
            all.stream()
                    .filter(row -> !going.contains(row))
                    .forEach(row -> row.parents.forEach((key, parent) -> {
                        if (!key.onDelete().equals("SET NULL")) {
                            going.remove(parent);
                        }
                    }));
        }
        return going;
    }

    /** The last table has no primary key. */
    private void createSchema() {
        tables = 2 + random.nextInt(4);
        for (int table = 0; table <= tables; table++) {
            sql.execute("CREATE TABLE t" + table
                    + (table == tables
                            ? " (id int, u int, v text)"
                            : " (id int, u int UNIQUE, v text, UNIQUE (id), UNIQUE (u, v), PRIMARY KEY ("
                                    + pick(List.of("id", "v", "id, v")) + "))"));
        }
        for (int number = 0; number < tables * 2; number++) {
            Key key = new Key(
                    number,
                    random.nextInt(tables + 1),
                    random.nextInt(tables),
                    pick(List.of(List.of("id"), List.of("u"), List.of("u", "v"))),
                    pick(List.of("NO ACTION", "RESTRICT", "CASCADE", "SET NULL")));
            keys.add(key);
            key.ownColumns()
                    .forEach(column -> sql.execute("ALTER TABLE t" + key.child() + " ADD " + column
                            + (column.endsWith("v") ? " text" : " int")));
            sql.execute("ALTER TABLE t%d ADD FOREIGN KEY (%s) REFERENCES t%d (%s) ON DELETE %s"
                    .formatted(
                            key.child(),
                            String.join(",", key.ownColumns()),
                            key.parent(),
                            String.join(",", key.columns()),
                            key.onDelete()));
        }
    }

    private void add(Origin origin, int table) {
        Model row = new Model(all.size(), table, origin);
        all.add(row);
        if (origin == Origin.SEEDED || origin == Origin.OTHERS) {
            seeder.insert("t" + table, Map.of("id", row.number, "u", row.number, "v", row.number));
        } else {
            sql.update(
                    "INSERT INTO t" + table + " (id, u, v) VALUES (?, ?, ?)",
                    row.number,
                    row.number,
                    String.valueOf(row.number));
        }
        repoint(row);
    }

    private void repoint(Model row) {
        for (Key key : keys) {
            List<Model> candidates =
                    all.stream().filter(parent -> parent.table == key.parent()).toList();
            if (key.child() == row.table && !candidates.isEmpty() && random.nextInt(3) > 0) {
                Model parent = pick(candidates);
                row.parents.put(key, parent);
                sql.execute("UPDATE t" + row.table + " SET "
                        + key.ownColumns().stream()
                                .map(column -> column + " = '" + parent.number + "'")
                                .collect(joining(", "))
                        + " WHERE u = " + row.number);
            }
        }
    }

    private <T> T pick(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }
}
