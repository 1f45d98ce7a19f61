package dev.greenroom.file.internal;

import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toUnmodifiableSet;

import dev.greenroom.file.DecimalMark;
import java.math.BigDecimal;
import java.util.Currency;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads numbers as people write them. */
final class NumberParser {

    private static final Pattern WITH_POINT = form(',', '.');
    private static final Pattern WITH_COMMA = form('.', ',');

    private static final Pattern CURRENCY = Pattern.compile("[A-Z]{0,2}\\p{Sc}|[A-Z]{3}");
    private static final Set<String> CURRENCY_CODES = Currency.getAvailableCurrencies().stream()
            .map(Currency::getCurrencyCode)
            .collect(toUnmodifiableSet());

    /** Accountants put a negative number in brackets, and some systems put its sign last. */
    private static final Pattern NEGATIVE = Pattern.compile("\\((.*)\\)|(.*)-");

    private static final Pattern GROUPING = Pattern.compile("\\D");

    private NumberParser() {}

    /** India groups all but the last three digits in pairs. */
    private static Pattern form(char group, char mark) {
        return Pattern.compile("([-+]?)\\h*(\\d*|[1-9]\\d{0,2}(?:[" + group + "\\h'’]\\d{3})+|[1-9]\\d?(?:[" + group
                + "]\\d\\d)+[" + group + "]\\d{3})(?:[" + mark + "](\\d+))?([eE][-+]?\\d{1,3})?");
    }

    static Optional<BigDecimal> read(String text, DecimalMark mark) {
        if (text.length() > 1_000) {
            return Optional.empty();
        }
        Pattern form = mark == DecimalMark.COMMA ? WITH_COMMA : WITH_POINT;
        return parse(form.matcher(text)).or(() -> parse(form.matcher(undecorated(text))));
    }

    private static Optional<BigDecimal> parse(Matcher number) {
        if (!number.matches() || (number.group(2).isEmpty() && number.group(3) == null)) {
            return Optional.empty();
        }
        return Optional.of(new BigDecimal(number.group(1) + "0"
                + GROUPING.matcher(number.group(2)).replaceAll("")
                + (number.group(3) == null ? "" : "." + number.group(3))
                + requireNonNullElse(number.group(4), "")));
    }

    /** Removes a currency, and leaves ASCII digits with any sign in front. */
    private static String undecorated(String text) {
        StringBuilder plain = new StringBuilder();
        text.chars()
                .map(each -> each >= '！' && each <= '～' ? each - '！' + '!' : each)
                .map(each -> each == '−' || each == '–' ? '-' : Character.isSpaceChar(each) ? ' ' : each)
                .forEach(plain::appendCodePoint);
        Matcher currency = CURRENCY.matcher(plain.toString());
        if (currency.find()
                && (CURRENCY_CODES.contains(currency.group())
                        || !currency.group().matches("[A-Z]+"))
                && !(hasDigit(plain.substring(0, currency.start())) && hasDigit(plain.substring(currency.end())))) {
            plain.delete(currency.start(), currency.end());
        }
        Matcher negative = NEGATIVE.matcher(plain.toString().strip());
        return negative.matches()
                ? "-"
                        + requireNonNullElse(negative.group(1), String.valueOf(negative.group(2)))
                                .strip()
                : plain.toString().strip();
    }

    private static boolean hasDigit(String text) {
        return text.chars().anyMatch(Character::isDigit);
    }
}
