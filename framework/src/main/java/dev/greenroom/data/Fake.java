package dev.greenroom.data;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.cleanup.internal.rows.RunTag;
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
 * Generates fake and unique values for the running test. Inject it as a bean.
 *
 * <pre>{@code
 * String name = fake.faker().name().fullName(); // reproducible
 * String sku = fake.unique("SKU");              // different every time
 * }</pre>
 *
 * <p>The values depend only on the run's random seed, {@code greenroom.today} and which test is running. A test
 * therefore gets the same values whether it runs alone, in parallel or as a retry. Only {@link #unique(String)} and
 * {@link #email} return different values every time.
 */
@Lazy
public final class Fake {

    /** Eight digits in base 36 make a collision between two runs about one in a million million for each pair of values. */
    private static final int SHORTEST = 8;

    /**
     * Counts the run's unique values. Short values have no room for the run's tag, so they start at a random number.
     */
    private record UniqueValues(AtomicLong count, long shortFormStart) {}

    private final CurrentRun run;
    private final GreenroomProperties settings;

    Fake(CurrentRun run, Environment environment) {
        this.run = run;
        this.settings = GreenroomProperties.of(environment);
    }

    /**
     * Returns the test's own Datafaker instance. Its email addresses are at example.com, and its dates are relative to
     * {@link #clock}.
     */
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

    /**
     * Returns a clock that is fixed at noon UTC on {@code greenroom.today}, which defaults to the day on which the run
     * started.
     */
    public Clock clock() {
        LocalDate today = run.get().today(settings);
        replayWith("greenroom.today", today);
        return Clock.fixed(today.atTime(LocalTime.NOON).toInstant(ZoneOffset.UTC), ZoneOffset.UTC);
    }

    /** Returns the date of {@link #clock}. */
    public LocalDate today() {
        return LocalDate.now(clock());
    }

    /** Returns 1, 2, 3 and so on, counted separately for each name and each test. */
    public int sequence(String name) {
        return Owner.current("Fake")
                .state()
                .get(AtomicInteger.class, List.of(Fake.class, name), AtomicInteger::new)
                .incrementAndGet();
    }

    /**
     * Returns a value that no other test or run gets, such as {@code SKU-gr26j4k9x0ab3f1}. It contains the run's tag,
     * which lets cleanup find it later.
     */
    public String unique(String prefix) {
        return unique(prefix, Integer.MAX_VALUE);
    }

    /**
     * Returns a unique value of at most {@code maxLength} characters. The prefix is shortened first. Below 18
     * characters there is no room for the run's tag, so cleanup cannot find the value by its tag.
     *
     * @throws IllegalArgumentException if {@code maxLength} is less than 8
     */
    public String unique(String prefix, int maxLength) {
        if (maxLength < SHORTEST) {
            throw LabelledMessage.of(
                            "A unique value needs at least " + SHORTEST + " characters, but the limit is " + maxLength)
                    .action("increase maxLength, or use sequence(name) if no other test shares the data")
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

    /** Returns a unique email address at example.com, so no real person receives mail that is sent to it. */
    public String email() {
        return unique("user") + "@example.com";
    }

    private static void replayWith(String setting, Object value) {
        Optional.ofNullable(Owner.find()).ifPresent(owner -> owner.replayWith(setting, value));
    }
}
