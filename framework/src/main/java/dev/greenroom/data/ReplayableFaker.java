package dev.greenroom.data;

import java.time.Clock;
import java.util.Locale;
import java.util.Random;
import java.util.function.Supplier;
import net.datafaker.Faker;
import net.datafaker.providers.base.Business;
import net.datafaker.providers.base.DateAndTime;
import net.datafaker.providers.base.Internet;
import net.datafaker.providers.base.Time;
import net.datafaker.providers.base.TimeAndDate;

/** A Datafaker that never uses a real email domain or the system clock. */
final class ReplayableFaker extends Faker {

    private final Internet internet = new AtExample(this);

    private final Supplier<Clock> clock;

    ReplayableFaker(Locale locale, Random random, Supplier<Clock> clock) {
        super(locale, random);
        this.clock = clock;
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
        return getProvider(ClockedProviders.Instants.class, faker -> new ClockedProviders.Instants(this, clock));
    }

    @Override
    @SuppressWarnings({"deprecation", "removal"})
    public DateAndTime date() {
        return getProvider(ClockedProviders.Timestamps.class, faker -> new ClockedProviders.Timestamps(this));
    }

    @Override
    public Time time() {
        return getProvider(ClockedProviders.TimesOfDay.class, faker -> new ClockedProviders.TimesOfDay(this, clock));
    }

    @Override
    public Business business() {
        return getProvider(ClockedProviders.Cards.class, faker -> new ClockedProviders.Cards(this, clock));
    }

    /** It is public because Datafaker's expressions call it by reflection. */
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
}
