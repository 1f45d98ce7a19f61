package dev.greenroom.cli.internal.watch;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Chooses tests as Surefire's {@code -Dtest} does: {@code CartIT}, {@code *IT,!SlowIT} or {@code CartIT#adds*+removes*}. */
final class TestPattern {

    /** The names that Surefire and Failsafe run by default. */
    private static final String USUAL = "Test*,*Test,*Tests,*TestCase,IT*,*IT,*ITCase";

    private record Part(Pattern type, @Nullable Pattern method) {

        static Part parse(String text) {
            String[] halves = text.split("#", 2);
            String type = halves[0].replaceFirst("\\.(java|class)$", "").replace('/', '.');
            return new Part(
                    Pattern.compile("(.*\\.)?" + regexOf(type.isEmpty() ? "*" : type)),
                    halves.length == 1
                            ? null
                            : Pattern.compile(String.join(
                                    "|",
                                    Stream.of(halves[1].split("\\+"))
                                            .map(TestPattern::regexOf)
                                            .toList())));
        }

        /** A class stands for its nested classes too. */
        boolean matches(String className, String methodName) {
            int nested = className.lastIndexOf('$');
            return (type.matcher(className).matches()
                            && (method == null || method.matcher(methodName).matches()))
                    || (nested > 0 && matches(className.substring(0, nested), methodName));
        }
    }

    private final String text;
    private final List<Part> included;
    private final List<Part> excluded;

    TestPattern(String text) {
        List<String> parts = List.of(StringUtils.tokenizeToStringArray(text, ", "));
        List<String> wanted =
                parts.stream().filter(part -> !part.startsWith("!")).toList();
        this.text = text;
        this.included = (wanted.isEmpty() ? Stream.of(USUAL.split(",")) : wanted.stream())
                .map(Part::parse)
                .toList();
        this.excluded = parts.stream()
                .filter(part -> part.startsWith("!"))
                .map(part -> Part.parse(part.substring(1)))
                .toList();
    }

    private static String regexOf(String glob) {
        return Pattern.compile("\\*\\*\\.?|.")
                .matcher(glob)
                .replaceAll(token -> Matcher.quoteReplacement(
                        switch (token.group()) {
                            case "**." -> "(.*\\.)?";
                            case "**" -> "[^$]*";
                            case "*" -> "[^.$]*";
                            case "?" -> ".";
                            default -> Pattern.quote(token.group());
                        }));
    }

    /** Whether a class may have a chosen test, and so is worth loading. */
    boolean mayMatchIn(String className) {
        return included.stream().anyMatch(part -> part.type().matcher(className).matches());
    }

    boolean matches(String className, String methodName) {
        return included.stream().anyMatch(part -> part.matches(className, methodName))
                && excluded.stream().noneMatch(part -> part.matches(className, methodName));
    }

    @Override
    public String toString() {
        return text.isBlank() ? "all tests" : text;
    }
}
