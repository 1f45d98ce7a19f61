package dev.greenroom.seed.internal.values;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.time.Clock;
import java.util.Random;
import java.util.UUID;
import java.util.function.BiFunction;
import java.util.function.Supplier;
import net.datafaker.Faker;

/**
 * What the seeder needs of the running test's {@code Fake}, which is in a package above it.
 *
 * @param unique takes a prefix and a maximum length
 */
public record FakeValues(Supplier<Faker> faker, Supplier<Clock> clock, BiFunction<String, Integer, String> unique) {

    /** Replays with the test. */
    Random replayedRandom() {
        return new Random(faker.get().random().nextLong());
    }

    /** Differs between tests and runs, whatever their seed. */
    Random uniqueRandom() {
        return new Random(
                UUID.nameUUIDFromBytes(unique.apply("", Integer.MAX_VALUE).getBytes(UTF_8))
                        .getLeastSignificantBits());
    }
}
