package dev.greenroom.data;

import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Locale;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import net.datafaker.Faker;
import net.datafaker.providers.base.Internet;
import net.datafaker.providers.base.TimeAndDate;

/** A Datafaker that never uses a real email domain or the system clock. */
final class ReplayableFaker extends Faker {

    private final Internet internet = new AtExample(this);

    private final TimeAndDate timeAndDate;

    ReplayableFaker(Locale locale, Random random, Supplier<Clock> clock) {
        super(locale, random);
        this.timeAndDate = new ByClock(this, clock);
    }

    private static String atExample(String address) {
        return address.substring(0, address.lastIndexOf('@')) + "@example.com";
    }

    @Override
    public Internet internet() {
        return internet;
    }

    @Override
    public TimeAndDate timeAndDate() {
        return timeAndDate;
    }

    /** The providers are public because Datafaker's expressions call them by reflection. */
    public static final class AtExample extends Internet {

        AtExample(Faker faker) {
            super(faker);
        }

        @Override
        public String emailAddress() {
            return atExample(safeEmailAddress());
        }

        @Override
        public String emailAddress(String name) {
            return atExample(safeEmailAddress(name));
        }
    }

    /** The overloads that take a pattern call these. */
    public static final class ByClock extends TimeAndDate {

        private final Supplier<Clock> clock;

        ByClock(Faker faker, Supplier<Clock> clock) {
            super(faker);
            this.clock = clock;
        }

        @Override
        public Instant future() {
            return future(50 * 365, TimeUnit.DAYS);
        }

        @Override
        public Instant future(long atMost, TimeUnit unit) {
            return future(atMost, 0, unit);
        }

        @Override
        public Instant future(long atMost, long minimum, TimeUnit unit) {
            return future(atMost - minimum, unit, clock.get().instant().plusMillis(unit.toMillis(minimum)));
        }

        @Override
        public Instant past() {
            return past(50 * 365, TimeUnit.DAYS);
        }

        @Override
        public Instant past(long atMost, TimeUnit unit) {
            return past(atMost, 0, unit);
        }

        @Override
        public Instant past(long atMost, long minimum, TimeUnit unit) {
            return past(atMost - minimum, unit, clock.get().instant().minusMillis(unit.toMillis(minimum)));
        }

        @Override
        public LocalDate birthday(int minAge, int maxAge) {
            LocalDate today = LocalDate.now(clock.get());
            long earliest = today.minusYears(maxAge).toEpochDay();
            return LocalDate.ofEpochDay(
                    earliest + faker.random().nextLong(today.minusYears(minAge).toEpochDay() - earliest + 1));
        }
    }
}
