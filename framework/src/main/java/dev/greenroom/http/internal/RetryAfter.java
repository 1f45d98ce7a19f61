package dev.greenroom.http.internal;

import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.time.format.DateTimeFormatter;
import java.time.format.DateTimeParseException;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;

/** Reads a {@code Retry-After} header: a number of seconds, or a date in any of the three forms of HTTP. */
final class RetryAfter {

    /** The weekday adds nothing, so it is cut off before these are tried. */
    private static final List<DateTimeFormatter> DATES = Stream.of(
                    "d MMM yyyy HH:mm:ss 'GMT'",
                    "d-MMM-yy HH:mm:ss 'GMT'",
                    "MMM d HH:mm:ss yyyy",
                    "d MMM yyyy HH:mm:ss Z")
            .map(pattern -> DateTimeFormatter.ofPattern(pattern, Locale.US).withZone(ZoneOffset.UTC))
            .toList();

    private RetryAfter() {}

    /** Zero if the header cannot be read. */
    static Duration parse(String header, Instant now) {
        if (header.matches("\\d{1,9}")) {
            return Duration.ofSeconds(Long.parseLong(header));
        }
        String date = header.replaceFirst("^\\p{Alpha}+,? +", "").replaceAll(" +", " ");
        return DATES.stream()
                .flatMap(form -> parse(date, form).stream())
                .findFirst()
                .filter(now::isBefore)
                .map(then -> Duration.between(now, then))
                .orElse(Duration.ZERO);
    }

    private static Optional<Instant> parse(String date, DateTimeFormatter form) {
        try {
            return Optional.of(form.parse(date, Instant::from));
        } catch (DateTimeParseException anotherForm) {
            return Optional.empty();
        }
    }
}
