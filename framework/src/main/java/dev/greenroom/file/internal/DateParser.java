package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.file.DateOrder;
import java.math.BigDecimal;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads dates, with or without a time, as people and spreadsheets write them. */
final class DateParser {

    private static final Pattern WITH_TIME = Pattern.compile(
            "(?i)(.*?)(?:(?:T|,?\\h+)(\\d{1,2}):(\\d\\d)(?::(\\d\\d)(\\.\\d{1,9})?)?\\h*(?:([ap])\\.?m\\.?)?\\h*(Z|UTC|[-+]\\d\\d(?::?\\d\\d)?)?)?");
    private static final Pattern YEAR_FIRST =
            Pattern.compile("(\\d{4})(?:[-/.](\\d{1,2})[-/.](\\d{1,2})|(\\d\\d)(\\d\\d))");
    private static final Pattern YEAR_LAST = Pattern.compile("(\\d{1,2})([-/.]) ?(\\d{1,2})\\2 ?(\\d{4}|\\d\\d)");
    private static final String WEEKDAY = "(?i)(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";
    private static final Pattern DAY_MONTH = Pattern.compile(
            WEEKDAY + "(?<day>\\d{1,2})(?:st|nd|rd|th|\\.)?[- /](?<month>[a-z]{3,9})\\.?,?[- /](?<year>\\d{4}|\\d\\d)");
    private static final Pattern MONTH_DAY =
            Pattern.compile(WEEKDAY + "(?<month>[a-z]{3,9})\\.? (?<day>\\d{1,2})(?:st|nd|rd|th)?,? (?<year>\\d{4})");

    private DateParser() {}

    /** A {@code LocalDate}, a {@code LocalDateTime} or an {@code OffsetDateTime}, by how much the text says. */
    static Optional<Object> read(String text, DateOrder order) {
        Matcher parts = WITH_TIME.matcher(text);
        try {
            return text.length() < 100 && parts.matches()
                    ? date(parts.group(1), order).map(date -> parts.group(2) == null ? date : at(date, parts))
                    : Optional.empty();
        } catch (DateTimeException noSuchDay) {
            return Optional.empty();
        }
    }

    /** A time of day. */
    static Optional<LocalTime> readTime(String text) {
        return read("2000-01-01 " + text, DateOrder.DETECT)
                .filter(LocalDateTime.class::isInstance)
                .map(time -> ((LocalDateTime) time).toLocalTime());
    }

    private static Optional<LocalDate> date(String text, DateOrder order) {
        Matcher iso = YEAR_FIRST.matcher(text);
        if (iso.matches()) {
            int from = iso.group(2) == null ? 4 : 2;
            return Optional.of(of(iso.group(1), Integer.parseInt(iso.group(from)), iso.group(from + 1)));
        }
        Matcher digits = YEAR_LAST.matcher(text);
        if (digits.matches()) {
            boolean monthFirst = order == DateOrder.MONTH_FIRST;
            return Optional.of(of(
                    digits.group(4),
                    Integer.parseInt(digits.group(monthFirst ? 1 : 3)),
                    digits.group(monthFirst ? 3 : 1)));
        }
        return Stream.of(DAY_MONTH, MONTH_DAY)
                .map(form -> form.matcher(text))
                .filter(Matcher::matches)
                .findFirst()
                .flatMap(words -> Stream.of(Month.values())
                        .filter(month ->
                                month.name().startsWith(words.group("month").toUpperCase(Locale.ROOT)))
                        .findFirst()
                        .map(month -> of(words.group("year"), month.getValue(), words.group("day"))));
    }

    /** Two digits mean 1930 to 2029, as in spreadsheets. */
    private static LocalDate of(String year, int month, String day) {
        int number = Integer.parseInt(year);
        return LocalDate.of(
                year.length() > 2 ? number : number + (number < 30 ? 2000 : 1900), month, Integer.parseInt(day));
    }

    private static Object at(LocalDate date, Matcher parts) {
        int hour = Integer.parseInt(parts.group(2));
        if (parts.group(6) != null) {
            hour = ChronoField.CLOCK_HOUR_OF_AMPM.checkValidIntValue(hour) % 12
                    + (parts.group(6).equalsIgnoreCase("p") ? 12 : 0);
        }
        LocalDateTime local = date.atTime(
                hour,
                Integer.parseInt(parts.group(3)),
                Integer.parseInt(requireNonNullElse(parts.group(4), "0")),
                new BigDecimal(requireNonNullElse(parts.group(5), "0"))
                        .movePointRight(9)
                        .intValue());
        String zone = parts.group(7);
        return zone == null
                ? local
                : local.atOffset(Character.isLetter(zone.charAt(0)) ? ZoneOffset.UTC : ZoneOffset.of(zone));
    }
}
