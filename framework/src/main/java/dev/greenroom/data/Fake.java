package dev.greenroom.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.cleanup.internal.journal.RunTag;
import dev.greenroom.env.internal.GreenroomProperties;
import dev.greenroom.runtime.internal.CurrentRun;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.support.internal.LabelledMessage;
import java.security.SecureRandom;
import java.time.Clock;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import net.datafaker.Faker;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;

/**
 * A bean that generates values for the running test. They depend only on the run's seed and on which test it is, so
 * a test gets the same ones alone, in parallel and on a retry. Only the unique ones differ, as they must.
 */
@Lazy
public final class Fake {

    /** Eight digits in base 36 make a collision between two runs about one in a million million for each pair of values. */
    private static final int SHORTEST = 8;

    /** The run's count of unique values. The short ones start at a random number, as they have no room for its tag. */
    private record UniqueValues(AtomicLong count, long shortFormStart) {}

    private final CurrentRun run;
    private final GreenroomProperties settings;

    Fake(CurrentRun run, Environment environment) {
        this.run = run;
        this.settings = GreenroomProperties.of(environment);
    }

    /** The test's own Datafaker. Its e-mail addresses are at example.com, and its dates come from {@link #clock}. */
    public Faker faker() {
        Owner owner = Owner.current("Fake");
        return owner.state().get(Faker.class, () -> {
            long seed = owner.run().seed(settings);
            replayWith("greenroom.seed", seed);
            UUID digest = UUID.nameUUIDFromBytes((seed + " " + owner.identity()).getBytes(UTF_8));
            return new ReplayableFaker(
                    settings.dataLocale(), new Random(digest.getLeastSignificantBits()), this::clock);
        });
    }

    /** Stands still at noon UTC of {@code greenroom.today}, which is the day on which the run began unless it is set. */
    public Clock clock() {
        LocalDate today = run.get().today(settings);
        replayWith("greenroom.today", today);
        return Clock.fixed(today.atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC), ZoneOffset.UTC);
    }

    /** The clock's date. */
    public LocalDate today() {
        return LocalDate.now(clock());
    }

    /** Counts from 1, separately for each name and each test. */
    public int sequence(String name) {
        return Owner.current("Fake")
                .state()
                .get(AtomicInteger.class, List.of(Fake.class, name), AtomicInteger::new)
                .incrementAndGet();
    }

    /** A value that no other test or run gets, such as {@code SKU-gr26j4k9x0ab3f1}. It holds the run's tag. */
    public String unique(String prefix) {
        return unique(prefix, Integer.MAX_VALUE);
    }

    /**
     * A unique value that fits a length. The prefix is cut first. Below 18 characters there is no room for the run's
     * tag, so a sweep by tag does not find the value.
     */
    public String unique(String prefix, int maxLength) {
        if (maxLength < SHORTEST) {
            throw LabelledMessage.of("A unique value needs " + SHORTEST + " characters, but the limit is " + maxLength)
                    .action("allow more, or use sequence(name) with data that no other test shares")
                    .asIllegalArgument();
        }
        UniqueValues values = run.get()
                .state()
                .shared(
                        UniqueValues.class,
                        () -> new UniqueValues(new AtomicLong(), new SecureRandom().nextLong() >>> 2));
        long number = values.count().incrementAndGet();
        String tagged = RunTag.of(run.get()).text() + Long.toString(number, 36);
        String tail = maxLength >= Math.max(18, tagged.length())
                ? tagged
                : RunTag.digits(values.shortFormStart() + number, Math.min(maxLength, 12));
        int room = Math.min(maxLength - tail.length() - 1, prefix.codePointCount(0, prefix.length()));
        return room <= 0 ? tail : prefix.substring(0, prefix.offsetByCodePoints(0, room)) + "-" + tail;
    }

    /** A unique address at example.com, where mail reaches nobody. */
    public String email() {
        return unique("user") + "@example.com";
    }

    private static void replayWith(String setting, Object value) {
        Optional.ofNullable(Owner.find()).ifPresent(owner -> owner.replayWith(setting, value));
    }
}
