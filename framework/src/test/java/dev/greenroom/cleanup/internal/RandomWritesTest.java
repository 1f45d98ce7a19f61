package dev.greenroom.cleanup.internal;

import static java.util.stream.Collectors.toCollection;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Owner;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.jdbc.core.JdbcTemplate;

/** Three tests and a colleague write to a random schema in a random order, and the tests end in any order. */
class RandomWritesTest extends RecordedTest {

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("schemas", 10));
    }

    /** The colleague adds rows, and writes a column of its own in any row that it finds, the tests' included. */
    @ParameterizedTest
    @MethodSource("seeds")
    void theDumpIsTheFirstPlusTheColleaguesWritesOrEachDifferenceIsReported(int seed) {
        Random random = new Random(seed * 7919L);
        RandomWrites writes = createSchema(random);
        boolean meddles = seed % 2 == 1;
        IntStream.range(0, writes.schema().tables)
                .forEach(table -> sql.execute("ALTER TABLE t" + table + " ADD remark int"));
        Map<String, List<String>> first = dump(sql);
        List<String> ofColleague = new ArrayList<>();

        List<Owner> tests = Stream.generate(this::newTest).limit(3).collect(toCollection(ArrayList::new));
        for (int step = 0; step < 60; step++) {
            int test = random.nextInt(tests.size());
            switch (random.nextInt(12)) {
                case 0 -> assertThat(tests.set(test, newTest()).end()).isEmpty();
                case 1, 2 -> {
                    String statement = meddles && random.nextBoolean()
                            ? meddling(writes, step)
                            : writes.insert(RandomWrites.OTHERS + step);
                    if (!statement.isEmpty()) {
                        asTheColleague(sql, statement);
                        ofColleague.add(statement);
                    }
                }
                default -> {
                    try (Owner.Visit ignored = tests.get(test).enter()) {
                        RandomWrites.tryTo(application, writes.ofATest());
                    }
                }
            }
        }
        tests.forEach(test -> assertThat(test.end()).isEmpty());
        String reported = endOfTheRun();
        Map<String, List<String>> actual = dump(sql);

        Map<String, List<String>> expected = replay(first, ofColleague);
        if (!meddles) {
            assertThat(reported).isEmpty();
        }
        expected.forEach((table, rows) -> {
            if (!rows.equals(actual.get(table))) {
                assertThat(reported)
                        .as("%s is %s and not %s", table, actual.get(table), rows)
                        .containsPattern("Left behind: (.* (to|of) )?" + table.replaceFirst("_\\d", "")
                                + "(,| \\([^)]*\\),) made by");
            }
            assertThat(actual.get(table))
                    .as("the colleague's own rows")
                    .containsAll(rows.stream()
                            .filter(row -> row.matches("\\(\\d{7},.*,\\)"))
                            .toList());
        });
    }

    RandomWrites createSchema(Random random) {
        return RandomWrites.on(sql, random);
    }

    private String meddling(RandomWrites writes, int step) {
        String table = "t" + writes.random().nextInt(writes.schema().tables);
        List<Integer> numbers = sql.queryForList("SELECT u FROM " + table + " ORDER BY 1", Integer.class);
        return numbers.isEmpty()
                ? ""
                : "UPDATE " + table + " SET remark = " + step + " WHERE u = "
                        + writes.schema().pick(numbers);
    }

    /** Without the history trigger, whose rows would depend on what the tests had written by then. */
    private static void asTheColleague(JdbcTemplate sql, String statement) {
        sql.execute("BEGIN; SET LOCAL session_replication_role = replica; " + statement + "; COMMIT");
    }

    /** What the database would hold if only the colleague had written. */
    private Map<String, List<String>> replay(Map<String, List<String>> first, List<String> statements) {
        sql.execute("SET session_replication_role = replica");
        first.forEach((table, rows) -> {
            sql.execute("DELETE FROM ONLY " + table);
            rows.forEach(row -> sql.update("INSERT INTO " + table + " SELECT (?::text::" + table + ").*", row));
        });
        statements.forEach(sql::execute);
        return dump(sql);
    }
}
