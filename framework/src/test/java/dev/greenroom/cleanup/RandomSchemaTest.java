package dev.greenroom.cleanup;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.RestrictedUserTest;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;
import org.springframework.jdbc.datasource.SingleConnectionDataSource;

/** Builds random schemas, lets "the application" add and change rows, and holds what is left to a model that never looks at the database. */
class RandomSchemaTest extends RestrictedUserTest {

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
        final Map<RandomSchema.Key, Model> parents = new HashMap<>();
        boolean inHeir;

        Model(int number, int table, Origin origin) {
            this.number = number;
            this.table = table;
            this.origin = origin;
        }
    }

    private final List<Model> all = new ArrayList<>();
    private Random random;
    private RandomSchema schema;
    private Owner other;

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("schemas", 15));
    }

    @AfterEach
    void endTheOtherTest() {
        assertThat(other.end()).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void removesAllThatIsNewAndNothingElse(int seed) {
        random = new Random(seed * 7919L);
        schema = new RandomSchema(sql, random).createPlain();

        play(this::repoint);

        Set<Model> going = going();
        assertThat(schema.numbers())
                .containsExactlyInAnyOrderElementsOf(all.stream()
                        .filter(row -> !going.contains(row))
                        .map(row -> row.number)
                        .toList());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void losesNoForeignRowAndReportsEveryLeftoverWhateverTheSchemaHas(int seed) {
        random = new Random(seed * 104729L);
        schema = new RandomSchema(sql, random).createPlain().addFeatures();
        Set<String> notTracked = Run.current().resources().data().notTracked();
        notTracked.clear();

        List<Integer> written;
        try (SecondWriter writer = new SecondWriter(url, schema.tables, new Random(seed))) {
            play(this::change);
            written = writer.stop();
        }

        String output = leftBehind();
        List<Integer> left = schema.numbers();
        assertThat(left).as("the second writer's rows").containsAll(written);
        for (int table = 0; table < schema.tables; table++) {
            int of = table;
            long reported = Pattern.compile("Left behind: (?:possibly )?(?:(\\d+) rows of |a row of )?t" + table
                            + "(,| \\(.*\\), made)")
                    .matcher(output)
                    .results()
                    .mapToLong(found -> found.group(1) == null ? 1 : Long.parseLong(found.group(1)))
                    .sum();
            assertThat(seeded().stream().filter(row -> row.table == of && left.contains(row.number)))
                    .as("the seeded rows of t%d that are left, after:%n%s", table, output)
                    .hasSizeLessThanOrEqualTo((int) reported);
        }
        Set<Model> own = below(seeded(), key -> true);
        for (Model row : all) {
            if (row.origin == Origin.OLD || row.origin == Origin.OTHERS) {
                assertThat(left)
                        .as("row %d, %s, of t%d", row.number, row.origin, row.table)
                        .contains(row.number);
            } else if (left.contains(row.number)
                    && (row.origin == Origin.SEEDED
                            || row.parents.values().stream()
                                    .anyMatch(parent -> own.contains(parent) && !left.contains(parent.number)))) {
                // A row whose parents are left too is covered by the report on those.
                String named = row.origin == Origin.SEEDED
                        ? "(possibly )?(a row of t%d,|\\d+ rows of t%1$d,|t%1$d \\((id|v)=)"
                        : ".*\\bt%d\\b.*, detached from";
                assertThat(Pattern.compile("Left behind: " + named.formatted(row.table))
                                        .matcher(output)
                                        .find()
                                || (row.origin == Origin.CREATED
                                        && notTracked.contains(
                                                "t" + row.table + ", which this user cannot read in full")))
                        .as("row %d, %s, of t%d is reported in:%n%s", row.number, row.origin, row.table, output)
                        .isTrue();
            }
        }
    }

    private void play(Consumer<Model> change) {
        IntStream.range(0, 8).forEach(i -> add(Origin.OLD));
        other = newTest();
        asATest(() -> {
            add(Origin.SEEDED);
            for (int step = 0; step < 20; step++) {
                switch (random.nextInt(10)) {
                    case 0, 1 -> add(Origin.SEEDED);
                    case 2, 3, 4 -> change.accept(schema.pick(all));
                    case 5 -> {
                        try (Owner.Visit ignored = other.enter()) {
                            add(Origin.OTHERS);
                        }
                    }
                    default -> add(Origin.CREATED);
                }
            }
        });
    }

    private Set<Model> seeded() {
        return all.stream().filter(row -> row.origin == Origin.SEEDED).collect(toSet());
    }

    private Set<Model> below(Set<Model> rows, Predicate<RandomSchema.Key> followed) {
        for (int round = 0; round < all.size(); round++) {
            all.stream()
                    .filter(row -> row.origin == Origin.CREATED
                            && row.parents.entrySet().stream()
                                    .anyMatch(link -> followed.test(link.getKey()) && rows.contains(link.getValue())))
                    .forEach(rows::add);
        }
        return rows;
    }

    /** The seeded rows and the created ones that depend on nothing else or are a part of one, less those that a row that stays cannot do without. */
    private Set<Model> going() {
        Predicate<RandomSchema.Key> binding = key -> !key.onDelete().equals("SET NULL");
        Set<Model> going = below(seeded(), binding);
        for (int round = 0; round < all.size(); round++) {
            going.removeIf(row -> row.origin == Origin.CREATED
                    && !going.containsAll(row.parents.values())
                    && row.parents.entrySet().stream()
                            .noneMatch(link ->
                                    link.getKey().onDelete().equals("CASCADE") && going.contains(link.getValue())));
            Set<Model> reached = seeded();
            for (int step = 0; step < all.size(); step++) {
                going.stream()
                        .filter(row -> row.parents.entrySet().stream()
                                .anyMatch(link -> binding.test(link.getKey()) && reached.contains(link.getValue())))
                        .forEach(reached::add);
            }
            going.retainAll(reached);
        }
        for (int round = 0; round < all.size(); round++) {
            all.stream()
                    .filter(row -> !going.contains(row))
                    .forEach(row -> row.parents.forEach((key, parent) -> {
                        if (binding.test(key)) {
                            going.remove(parent);
                        }
                    }));
        }
        return going;
    }

    private void add(Origin origin) {
        Model row = new Model(all.size(), random.nextInt(schema.tables), origin);
        all.add(row);
        if (origin == Origin.SEEDED || origin == Origin.OTHERS) {
            seeder.insert("t" + row.table, Map.of("id", row.number, "u", row.number, "v", row.number));
        } else {
            row.inHeir = schema.hasHeir(row.table) && random.nextBoolean();
            sql.update(
                    "INSERT INTO t" + row.table + (row.inHeir ? "_heir" : "")
                            + " (id, u, v, visible) VALUES (?, ?, ?, ?)",
                    row.number,
                    row.number,
                    String.valueOf(row.number),
                    random.nextInt(4) > 0);
        }
        repoint(row);
    }

    private void change(Model row) {
        // Only a row that nothing refers to can get another key.
        List<String> changes = row.table < schema.parents
                ? List.of("visible = NOT visible", "u = u")
                : List.of("visible = NOT visible", "part = 1 - part", "id = id + 1000, v = v || 'x'");
        update(row, schema.pick(changes));
        repoint(row);
    }

    private void repoint(Model row) {
        for (RandomSchema.Key key : schema.keys) {
            List<Model> candidates = all.stream()
                    .filter(parent -> parent.table == key.parent() && !parent.inHeir)
                    .toList();
            if (key.child() == row.table && !candidates.isEmpty() && random.nextInt(3) > 0) {
                Model parent = schema.pick(candidates);
                row.parents.put(key, parent);
                update(
                        row,
                        key.ownColumns().stream()
                                .map(column -> column + " = '" + parent.number + "'")
                                .collect(joining(", ")));
            }
        }
    }

    private void update(Model row, String assignments) {
        sql.execute("UPDATE t" + row.table + " SET " + assignments + " WHERE u = " + row.number);
    }

    /** Somebody else, who inserts rows all through the test and its cleanup. */
    private static final class SecondWriter implements AutoCloseable {

        private final CompletableFuture<List<Integer>> written;
        private volatile boolean stopped;

        SecondWriter(String url, int tables, Random random) {
            written = CompletableFuture.supplyAsync(
                    () -> {
                        List<Integer> numbers = new ArrayList<>();
                        try (SingleConnectionDataSource connection = new SingleConnectionDataSource(url, true)) {
                            for (int number = 1_000_000; !stopped; number++) {
                                // The pause in its transaction makes that overlap the test's.
                                new JdbcTemplate(connection)
                                        .execute(
                                                "INSERT INTO t%d (id, u, v) VALUES (%d, %2$d, %2$d); SELECT pg_sleep(0.005)"
                                                        .formatted(random.nextInt(tables), number));
                                numbers.add(number);
                            }
                        }
                        return numbers;
                    },
                    task -> new Thread(task).start());
        }

        List<Integer> stop() {
            close();
            return written.join();
        }

        @Override
        public void close() {
            stopped = true;
        }
    }
}
