package dev.greenroom.seed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.DatabaseTest;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.io.ClassPathResource;

/** Seeds each table of many schemas with no values. PostgreSQL itself judges the rows. */
class AnySchemaTest extends DatabaseTest {

    /** Shared by the rounds, so that each gets other values. */
    private final Faker faker = new Faker(new Random(1));

    static Stream<Named<String>> schemas() throws IOException {
        String all = new ClassPathResource("schemas.sql", AnySchemaTest.class).getContentAsString(UTF_8);
        return Stream.of(all.split("-- # ", -1))
                .skip(1)
                .map(schema -> schema.split("\n", 2))
                .map(parts -> Named.of(parts[0], parts[1]));
    }

    @ParameterizedTest
    @MethodSource("schemas")
    void seedsEveryTableAndLeavesItAsItWas(String schema) {
        sql.execute(schema);
        Map<String, List<String>> before = contents();
        assertThat(before).isNotEmpty();

        for (int round = 0; round < Integer.getInteger("rounds", 1); round++) {
            for (String table : before.keySet()) {
                Owner test = Owner.of(Run.current(), AnySchemaTest.class, "", () -> context);
                try (Owner.Visit ignored = test.enter()) {
                    test.state().get(Faker.class, () -> faker);
                    seeder.seed(table, Map.of());
                    seeder.seed(table, Map.of());
                    assertThat(contents().get(table))
                            .as(table)
                            .hasSizeGreaterThanOrEqualTo(before.get(table).size() + 2);
                } finally {
                    assertThat(test.end()).isEmpty();
                }
                assertThat(contents()).as("after seeding %s", table).isEqualTo(before);
            }
        }
    }
}
