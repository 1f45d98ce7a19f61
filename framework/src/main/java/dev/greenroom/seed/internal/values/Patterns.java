package dev.greenroom.seed.internal.values;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import net.datafaker.Faker;

/** Texts that match the regular expressions and LIKE patterns of a column's checks. PostgreSQL has the last word on each. */
final class Patterns {

    private static final Pattern USE =
            Pattern.compile("(?<!!)( ~~\\*? | ~\\*? |similar_to_escape\\(|regexp_like\\([^']*)\\(*'((?:[^']|'')*+)'");
    private static final Pattern PART = Pattern.compile(
            "\\\\.|\\[\\^?]?(?:\\[:\\w+:]|\\\\.|[^]])*+]|\\{\\d+,}|\\(\\?[a-z]+\\)|\\(\\?<?[=!][^)]*\\)|.");
    private static final Map<String, String> CLASSES = Map.of(
            "[:alpha:]",
            "a-zA-Z",
            "[:alnum:]",
            "a-zA-Z0-9",
            "[:digit:]",
            "0-9",
            "[:upper:]",
            "A-Z",
            "[:lower:]",
            "a-z",
            "[:xdigit:]",
            "0-9a-f",
            "[:space:]",
            " ",
            "[:print:]",
            "a-z",
            "[:graph:]",
            "a-z",
            "[:word:]",
            "a-z");
    private static final int TRIES = 4;

    private Patterns() {}

    static List<String> matching(Wanted wanted) {
        List<String> expressions = wanted.definitions().stream()
                .flatMap(definition -> USE.matcher(definition.sql()).results())
                .map(use -> asRegex(use.group(1), use.group(2).replace("''", "'")))
                .toList();
        if (expressions.isEmpty()) {
            return List.of();
        }
        Faker faker = new Faker(wanted.random());
        List<String> texts = new ArrayList<>();
        List<String> repeats = Stream.concat(
                        Stream.of("{6,8}", "{1,2}"),
                        wanted.lengths().stream().limit(6).map(length -> "{" + length + "}"))
                .toList();
        for (String repeat : repeats) {
            for (int i = 0; i < TRIES; i++) {
                List<String> each = expressions.stream()
                        .flatMap(regex -> generate(faker, regex, repeat).stream())
                        .toList();
                texts.addAll(each);
                // For "has a digit" and "has a capital".
                String all = String.join("", each);
                texts.addAll(List.of(all, all + wanted.characters("abcdefghijklmnopqrstuvwxyz", 16)));
            }
        }
        texts.removeIf(String::isEmpty);
        return texts;
    }

    private static String asRegex(String operator, String pattern) {
        if (operator.contains("~~")) {
            return Pattern.compile("\\\\?(.)")
                    .matcher(pattern)
                    .replaceAll(part -> Matcher.quoteReplacement(
                            switch (part.group()) {
                                case "%" -> ".*";
                                case "_" -> ".";
                                default -> part.group(1).replaceAll("\\p{Punct}", "\\\\$0");
                            }));
        }
        return operator.startsWith("similar")
                ? pattern.replace(".", "\\.").replace("%", ".*").replace('_', '.')
                : pattern;
    }

    private static Optional<String> generate(Faker faker, String regex, String repeat) {
        String plain = PART.matcher(regex).replaceAll(part -> Matcher.quoteReplacement(narrowed(part.group(), repeat)));
        try {
            return Optional.of(faker.regexify(plain));
        } catch (RuntimeException syntaxOfPostgresAlone) {
            return Optional.empty();
        }
    }

    /** Keeps the text short and readable, and leaves out what only asserts. */
    private static String narrowed(String part, String repeat) {
        if (part.matches("[$^]|\\\\[AZmMyY]|\\(\\?.*")) {
            return "";
        }
        if (part.matches("\\.|\\\\[SD]|\\[\\^.*")) {
            return "[a-z]";
        }
        if (part.matches("\\{\\d+,}")) {
            return part.replace(",", "");
        }
        return part.matches("[*+]")
                ? repeat
                : CLASSES.keySet().stream()
                        .reduce(part, (text, name) -> text.replace(name, requireNonNull(CLASSES.get(name))));
    }
}
