package dev.greenroom.data;

import java.sql.Timestamp;
import java.time.Clock;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import net.datafaker.Faker;
import net.datafaker.providers.base.Business;
import net.datafaker.providers.base.DateAndTime;
import net.datafaker.providers.base.Time;
import net.datafaker.providers.base.TimeAndDate;

/**
 * Datafaker's providers that read the system clock, changed to read another. Their overloads that take a pattern call
 * these methods. They are public because Datafaker's expressions call them by reflection.
 */
final class ClockedProviders {

    private ClockedProviders() {}

    public static final class Instants extends TimeAndDate {

        private final Supplier<Clock> clock;

        Instants(Faker faker, Supplier<Clock> clock) {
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

    @SuppressWarnings({"deprecation", "removal"})
    public static final class Timestamps extends DateAndTime {

        Timestamps(Faker faker) {
            super(faker);
        }

        @Override
        public Timestamp future(int atMost, TimeUnit unit) {
            return future(atMost, 0, unit);
        }

        @Override
        public Timestamp future(int atMost, int minimum, TimeUnit unit) {
            return Timestamp.from(faker.timeAndDate().future(atMost, minimum, unit));
        }

        @Override
        public Timestamp past(int atMost, TimeUnit unit) {
            return past(atMost, 0, unit);
        }

        @Override
        public Timestamp past(int atMost, int minimum, TimeUnit unit) {
            return Timestamp.from(faker.timeAndDate().past(atMost, minimum, unit));
        }

        @Override
        public Timestamp birthday(int minAge, int maxAge) {
            return Timestamp.valueOf(birthdayLocalDate(minAge, maxAge).atStartOfDay());
        }

        @Override
        public LocalDate birthdayLocalDate(int minAge, int maxAge) {
            return faker.timeAndDate().birthday(minAge, maxAge);
        }
    }

    public static final class TimesOfDay extends Time {

        private final Supplier<Clock> clock;

        TimesOfDay(Faker faker, Supplier<Clock> clock) {
            super(faker);
            this.clock = clock;
        }

        @Override
        public long future(int atMost, ChronoUnit unit) {
            return future(atMost, 0, unit);
        }

        @Override
        public long future(int atMost, int minimum, ChronoUnit unit) {
            return fromNow(minimum, atMost, unit);
        }

        @Override
        public long past(int atMost, ChronoUnit unit) {
            return past(atMost, 0, unit);
        }

        @Override
        public long past(int atMost, int minimum, ChronoUnit unit) {
            return fromNow(-atMost, -minimum, unit);
        }

        private long fromNow(int from, int to, ChronoUnit unit) {
            long nanos = unit.getDuration().toNanos();
            return LocalTime.now(clock.get())
                    .plusNanos(faker.number().numberBetween(from * nanos, to * nanos))
                    .toNanoOfDay();
        }
    }

    public static final class Cards extends Business {

        private final Supplier<Clock> clock;

        Cards(Faker faker, Supplier<Clock> clock) {
            super(faker);
            this.clock = clock;
        }

        @Override
        public String creditCardExpiry() {
            return LocalDate.now(clock.get())
                    .plusYears(faker.random().nextInt(1, 20))
                    .toString();
        }
    }
}
