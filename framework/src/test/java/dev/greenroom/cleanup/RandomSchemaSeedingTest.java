package dev.greenroom.cleanup;

import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.support.RestrictedUserTest;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** Seeds each table of the random schemas with no values. */
class RandomSchemaSeedingTest extends RestrictedUserTest {

    static IntStream seeds() {
        return IntStream.range(0, Integer.getInteger("schemas", 15));
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void seedsEveryTableOfAPlainSchema(int seed) {
        seedEveryTable(new RandomSchema(sql, new Random(seed * 7919L)).createPlain());
    }

    @ParameterizedTest
    @MethodSource("seeds")
    void seedsEveryTableWhenTheKeysAreRequired(int seed) {
        seedEveryTable(new RandomSchema(sql, new Random(seed * 104729L))
                .createPlain()
                .addFeatures()
                .dropDeleteHooks()
                .requireKeys());
    }

    private void seedEveryTable(RandomSchema schema) {
        // Another test's rows are there throughout.
        seeder.seed("t0", Map.of());
        Map<String, List<String>> before = contents();
        for (int number = 0; number < schema.tables; number++) {
            String table = "t" + number;
            asATest(() -> {
                seeder.seed(table, Map.of());
                assertThat(rows(table)).hasSizeGreaterThan(before.get(table).size());
            });
            assertThat(contents()).as("after seeding %s", table).isEqualTo(before);
        }
    }
}
