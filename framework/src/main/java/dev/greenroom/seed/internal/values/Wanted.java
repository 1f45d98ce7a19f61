package dev.greenroom.seed.internal.values;

import static java.util.stream.Collectors.joining;

import dev.greenroom.database.internal.rules.Expression;
import dev.greenroom.database.internal.rules.ValueType;
import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.Stream;

/**
 * The value to think of, and what is known about it.
 *
 * @param definitions the checks that it takes part in, whose constants suggest values that pass
 * @param related the values of the other columns in those checks
 */
record Wanted(
        String table,
        String column,
        ValueType type,
        Uniqueness uniqueness,
        List<Expression> definitions,
        List<String> related,
        Random random) {

    enum Uniqueness {
        NONE,
        /** Together with other columns. */
        IN_PART,
        ALONE
    }

    private static final int MOST_CONSTANTS = 60;

    Wanted part(ValueType part) {
        return new Wanted(table, column, part, uniqueness, definitions, related, random);
    }

    Wanted relatedTo(List<String> values) {
        return new Wanted(table, column, type, uniqueness, definitions, values, random);
    }

    boolean isUnique() {
        return uniqueness != Uniqueness.NONE;
    }

    /** Whether the column's name has one of these words. {@code firstName} has {@code first}, {@code name} and {@code first_?name}. */
    boolean isNamed(String words) {
        return hasWord(column, words);
    }

    static boolean hasWord(String name, String words) {
        return name.replaceAll("(?<=[a-z])(?=[A-Z])|[\\W]", "_")
                .toLowerCase(Locale.ROOT)
                .matches("(.*_)?(" + words + ")s?\\d*(_.*)?");
    }

    List<String> texts() {
        return definitions.stream()
                .flatMap(definition -> definition.texts().stream())
                .distinct()
                .limit(MOST_CONSTANTS)
                .toList();
    }

    /** The elements of array constants too, as a list may be written as one. */
    List<String> listedTexts() {
        return texts().stream()
                .flatMap(text -> text.matches("\\{[^:]+}")
                        ? Stream.of(text.replaceAll("[{}\"]", "").split(",", -1))
                        : Stream.of(text))
                .toList();
    }

    List<BigDecimal> numbers() {
        return Stream.concat(
                        definitions.stream().flatMap(definition -> definition.numbers().stream()),
                        listedTexts().stream().filter(Wanted::isNumber).map(BigDecimal::new))
                .distinct()
                .limit(MOST_CONSTANTS)
                .toList();
    }

    /** The lengths that the checks may be about. */
    List<Integer> lengths() {
        return numbers().stream()
                .filter(number -> number.signum() >= 0 && number.compareTo(BigDecimal.valueOf(10_000)) <= 0)
                .flatMap(number -> Stream.of(number.intValue(), number.intValue() + 1, number.intValue() - 1))
                .filter(length -> length > 0)
                .distinct()
                .toList();
    }

    static boolean isNumber(String text) {
        return text.matches("-?\\d+(\\.\\d+)?");
    }

    String characters(String alphabet, int length) {
        return random.ints(length, 0, alphabet.length())
                .mapToObj(i -> alphabet.substring(i, i + 1))
                .collect(joining());
    }
}
