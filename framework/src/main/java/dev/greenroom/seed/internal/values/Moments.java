package dev.greenroom.seed.internal.values;

import static java.util.Objects.requireNonNullElse;

import java.math.BigDecimal;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.OffsetDateTime;
import java.time.ZoneOffset;
import java.time.format.DateTimeParseException;
import java.time.temporal.ChronoUnit;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Candidates for a date or a timestamp. */
final class Moments {

    /** The words of a column that ends what another begins. */
    static final String LATER =
            "end|ended|until|to|through|expir\\w+|due|deadline|finish\\w*|closed?|return\\w*|check_?out|arrival|next";

    private static final Pattern MOMENT = Pattern.compile(
            "(\\d{4}-\\d\\d-\\d\\d)(?:[ T](\\d\\d:\\d\\d(?::\\d\\d)?)[\\d.]*(Z|[+-]\\d\\d(?::\\d\\d)?)?)?");
    private static final List<Duration> STEPS = Stream.of("P1D", "PT1H", "PT1M", "P7D", "P31D", "P366D", "P7500D")
            .map(Duration::parse)
            .toList();

    private Moments() {}

    static String plausible(Wanted wanted, FakeValues fake) {
        Random random = wanted.random();
        int days = wanted.isNamed("birth\\w*|born|dob")
                ? -random.nextInt(20 * 366, 70 * 365)
                : (wanted.isNamed(LATER) ? 1 : -1) * random.nextInt(2, 9);
        return text(
                fake.clock()
                        .get()
                        .instant()
                        .atOffset(ZoneOffset.UTC)
                        .plusDays(days)
                        .plusMinutes(random.nextInt(-240, 240)),
                wanted);
    }

    /** At and around the checks' constants, the related columns and the present. */
    static Stream<String> others(Wanted wanted, String plausible) {
        // A check may compare with now(), which greenroom.today does not move.
        String now = Instant.now().truncatedTo(ChronoUnit.SECONDS).toString();
        Stream<String> years = wanted.numbers().stream()
                .map(BigDecimal::toPlainString)
                .filter(year -> year.matches("[12]\\d{3}"))
                .map(year -> year + "-06-01");
        List<OffsetDateTime> marks = Stream.of(
                        wanted.related().stream(), wanted.texts().stream().limit(12), years, Stream.of(plausible, now))
                .flatMap(some -> some)
                .flatMap(text -> parse(text).stream())
                .toList();
        List<Duration> steps = new ArrayList<>(STEPS);
        wanted.numbers().stream().limit(4).forEach(days -> steps.add(Duration.ofDays(days.shortValue())));
        wanted.texts().stream().limit(4).forEach(text -> interval(text).ifPresent(steps::add));
        List<OffsetDateTime> found = new ArrayList<>();
        for (OffsetDateTime mark : marks) {
            steps.forEach(step -> found.addAll(List.of(mark.plus(step), mark.minus(step))));
            found.addAll(List.of(
                    mark,
                    mark.truncatedTo(ChronoUnit.DAYS),
                    mark.truncatedTo(ChronoUnit.DAYS).withDayOfMonth(1)));
            IntStream.range(2, 7).forEach(days -> found.add(mark.plusDays(days))); // every day of the week
        }
        if (wanted.isUnique()) {
            // Ahead of the others, which parallel tests would all try in the same order.
            for (int days : List.of(20_000, 25)) {
                marks.forEach(mark -> wanted.random()
                        .longs(8, -days * 86_400L, days * 86_400L)
                        .forEach(seconds -> found.add(0, mark.plusSeconds(seconds))));
            }
        }
        return found.stream()
                .filter(moment -> moment.getYear() > 0 && moment.getYear() < 10_000)
                .map(moment -> text(moment, wanted));
    }

    static String plusDays(String moment, int days, Wanted wanted) {
        return text(parse(moment).orElseThrow().plusDays(days), wanted);
    }

    private static Optional<OffsetDateTime> parse(String text) {
        Matcher moment = MOMENT.matcher(text);
        if (!moment.matches()) {
            return Optional.empty();
        }
        try {
            return Optional.of(OffsetDateTime.of(
                    LocalDate.parse(moment.group(1)),
                    LocalTime.parse(requireNonNullElse(moment.group(2), "00:00")),
                    ZoneOffset.of(requireNonNullElse(moment.group(3), "Z"))));
        } catch (DateTimeParseException leftToTheDatabase) {
            return Optional.empty();
        }
    }

    private static Optional<Duration> interval(String text) {
        return text.matches("\\d{1,4} days?")
                ? Optional.of(Duration.ofDays(Long.parseLong(text.replaceAll("\\D", ""))))
                : Optional.of(text)
                        .filter(time -> time.matches("\\d\\d:\\d\\d:\\d\\d"))
                        .map(time -> Duration.parse(time.replaceAll("(.*):(.*):(.*)", "PT$1H$2M$3S")));
    }

    private static String text(OffsetDateTime moment, Wanted wanted) {
        return switch (wanted.type().name()) {
            case "date" -> moment.toLocalDate().toString();
            case "timestamp" -> moment.toLocalDateTime().toString();
            default -> moment.toString();
        };
    }
}
