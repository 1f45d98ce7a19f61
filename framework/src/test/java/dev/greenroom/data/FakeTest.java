package dev.greenroom.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import dev.greenroom.cleanup.internal.rows.RunTag;
import dev.greenroom.runtime.internal.Run;
import dev.greenroom.support.Cases;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import net.datafaker.Faker;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.test.context.TestPropertySource;

@GreenroomTest(properties = {"greenroom.today=2030-06-15", "greenroom.data-locale=de-DE"})
class FakeTest {

    private static final List<String> SEEN = new CopyOnWriteArrayList<>();

    @GreenroomTest(properties = {"greenroom.seed=42", "greenroom.today=2030-06-15"})
    static class DataTestCase {
        @RepeatedTest(3)
        void draws(Fake fake) {
            SEEN.add(fake.faker().name().fullName()
                    + fake.faker().timeAndDate().past()
                    + fake.faker().timeAndDate().birthday());
            throw new AssertionError("for its replay line");
        }
    }

    @TestPropertySource(properties = "greenroom.seed=43")
    static class OtherSeedTestCase extends DataTestCase {}

    @Test
    void aTestGetsTheSameDataInParallelAndOnARetryAndSaysHowToReplayIt() {
        Cases first = Cases.run(DataTestCase.class);
        List<String> alone = List.copyOf(SEEN);
        Cases.run(
                Map.of(
                        "junit.jupiter.execution.parallel.enabled",
                        "true",
                        "junit.jupiter.execution.parallel.mode.default",
                        "concurrent"),
                OtherSeedTestCase.class,
                DataTestCase.class);

        assertThat(alone).hasSize(3);
        assertThat(SEEN.subList(3, 9)).containsAll(alone).doesNotHaveDuplicates();
        assertThat(first.details("draws"))
                .endsWith(
                        "Replay: mvn verify -Dtest='FakeTest$DataTestCase#draws' -Dgreenroom.seed=42 -Dgreenroom.today=2030-06-15");
    }

    @Test
    void followsTheClockAndTheLocale(Fake fake) {
        Instant noon = Instant.parse("2030-06-15T12:00:00Z");

        assertThat(fake.faker().timeAndDate().future(2, 1, TimeUnit.HOURS))
                .isBetween(noon.plusSeconds(3600), noon.plusSeconds(7200));
        assertThat(fake.faker().timeAndDate().past(1, TimeUnit.HOURS)).isBetween(noon.minusSeconds(3600), noon);
        assertThat(fake.faker().timeAndDate().birthday(30, 30)).isEqualTo("2000-06-15");
        assertThat(fake.faker().getContext().getLocale()).isEqualTo(Locale.GERMANY);
    }

    @Test
    @SuppressWarnings({"deprecation", "removal"})
    void theOtherProvidersFollowTheClockToo(Fake fake) {
        Faker faker = fake.faker();
        Instant noon = fake.clock().instant();

        assertThat(Stream.generate(() -> faker.business().creditCardExpiry()).limit(100))
                .allMatch(expiry -> expiry.matches("20(3[1-9]|4\\d|50)-06-15"));
        assertThat(faker.expression("#{Business.creditCardExpiry}")).endsWith("-06-15");
        assertThat(faker.date().birthdayLocalDate(30, 30)).isEqualTo("2000-06-15");
        assertThat(faker.date().birthday(30, 30, "yyyy-MM-dd")).isEqualTo("2000-06-15");
        assertThat(faker.date().future(1, TimeUnit.HOURS).toInstant()).isBetween(noon, noon.plusSeconds(3600));
        assertThat(faker.date().past(2, 1, TimeUnit.HOURS).toInstant())
                .isBetween(noon.minusSeconds(7200), noon.minusSeconds(3600));
        assertThat(faker.time().future(1, ChronoUnit.MINUTES, "HH:mm")).isEqualTo("12:00");
        assertThat(faker.time().past(2, 1, ChronoUnit.MINUTES, "HH:mm")).isEqualTo("11:58");
    }

    @Test
    void noAddressReachesAnyone(Fake fake) {
        assertThat(List.of(
                        fake.email(),
                        fake.faker().internet().emailAddress(),
                        fake.faker().internet().emailAddress("ada"),
                        fake.faker().expression("#{Internet.emailAddress}")))
                .allMatch(address -> address.endsWith("@example.com"));
    }

    @ParameterizedTest
    @ValueSource(ints = {8, 12, 17, 18, 19, 22, 80})
    void uniqueValuesFitAndNeverRepeat(int limit, Fake fake) {
        List<String> values = IntStream.range(0, 2_000)
                .parallel()
                .mapToObj(i -> fake.unique("A long prefix", limit))
                .toList();

        assertThat(Set.copyOf(values))
                .hasSize(2_000)
                .allMatch(value -> value.length() <= limit
                        && value.contains(RunTag.of(Run.current()).text()) == limit >= 18);
    }

    @Test
    void refusesALimitThatCannotBeUnique(Fake fake) {
        assertThatThrownBy(() -> fake.unique("SKU", 7))
                .hasMessageStartingWith("A unique value needs at least 8 characters, but the limit is 7");
    }
}
