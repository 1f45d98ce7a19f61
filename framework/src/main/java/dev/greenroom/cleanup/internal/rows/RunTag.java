package dev.greenroom.cleanup.internal.rows;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.runtime.internal.Run;
import java.security.SecureRandom;
import java.time.Duration;
import java.time.Instant;
import java.util.Optional;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.zip.CRC32;

/**
 * Names a run, in the ledger and inside its unique values: {@code gr}, then in base 36 five digits for the minute, five
 * random ones, and two that check the rest, so that no word of a person's is taken for a tag.
 */
public record RunTag(String text) {

    /** The same for Java and for PostgreSQL. */
    public static final String PATTERN = "(?<![0-9a-zA-Z])gr[0-9a-z]{12}";

    private static final Pattern COMPILED = Pattern.compile(PATTERN);
    private static final Instant EPOCH = Instant.parse("2020-01-01T00:00:00Z");

    public static RunTag of(Run run) {
        return run.resources().state().shared(RunTag.class, () -> at(Instant.now()));
    }

    public static RunTag at(Instant start) {
        String body =
                "gr" + digits(Duration.between(EPOCH, start).toMinutes(), 5) + digits(new SecureRandom().nextLong(), 5);
        return new RunTag(body + check(body));
    }

    public static Optional<RunTag> in(String value) {
        return COMPILED.matcher(value)
                .results()
                .map(MatchResult::group)
                .filter(tag -> tag.endsWith(check(tag.substring(0, 12))))
                .findFirst()
                .map(RunTag::new);
    }

    public Instant started() {
        return EPOCH.plus(Duration.ofMinutes(Long.parseLong(text.substring(2, 7), 36)));
    }

    /** The last digits of a number in base 36. */
    public static String digits(long number, int count) {
        String padded = "0".repeat(count) + Long.toUnsignedString(number, 36);
        return padded.substring(padded.length() - count);
    }

    private static String check(String body) {
        CRC32 crc = new CRC32();
        crc.update(body.getBytes(UTF_8));
        return digits(crc.getValue(), 2);
    }
}
