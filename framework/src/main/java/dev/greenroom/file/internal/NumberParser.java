package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.file.DecimalMark;
import java.math.BigDecimal;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people write them. */
final class NumberParser {

    private static final Pattern WITH_POINT = form(',', '.');
    private static final Pattern WITH_COMMA = form('.', ',');

    private static final Pattern GROUPING = Pattern.compile("\\D");

    private NumberParser() {}

    private static Pattern form(char group, char mark) {
        return Pattern.compile("([-+]?)[£$€]?\\h?([-+]?)(\\d*|[1-9]\\d{0,2}(?:[" + group + "\\h'’]\\d{3})+)(?:[" + mark
                + "](\\d+))?([eE][-+]?\\d{1,3})?\\h?[£$€]?");
    }

    static Optional<Object> read(String text, DecimalMark mark) {
        Matcher number = (mark == DecimalMark.COMMA ? WITH_COMMA : WITH_POINT).matcher(text.replace('−', '-'));
        if (text.length() > 1_000
                || !number.matches()
                || (number.group(3).isEmpty() && number.group(4) == null)
                || (number.group(1) + number.group(2)).length() > 1) {
            return Optional.empty();
        }
        return Optional.of(new BigDecimal(number.group(1) + number.group(2) + "0"
                + GROUPING.matcher(number.group(3)).replaceAll("")
                + (number.group(4) == null ? "" : "." + number.group(4))
                + requireNonNullElse(number.group(5), "")));
    }
}
