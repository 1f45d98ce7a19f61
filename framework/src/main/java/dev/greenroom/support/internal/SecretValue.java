package dev.greenroom.support.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;

import java.util.Base64;
import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.HtmlUtils;

/** One secret, which is found as it is and as URLs, forms, JSON, HTML and Base64 write it. */
final class SecretValue {

    /** Longest first, so that a secret that contains another is masked whole. */
    static final Comparator<SecretValue> ORDER = Comparator.<SecretValue>comparingInt(secret -> -secret.value.length())
            .thenComparing(secret -> secret.value);

    private static final Pattern NEVER_ESCAPED = Pattern.compile("[a-zA-Z0-9]+");

    /** Shorter Base64 would turn up by chance. */
    private static final int SHORTEST_BASE64 = 7;

    /** The expression for every spelling of a longer value could overflow the stack. */
    private static final int LONGEST_ESCAPED = 4_000;

    private final String value;
    private final String longestPlainPart;
    private final List<String> inBase64;
    private final Supplier<Pattern> spellings;

    SecretValue(String value) {
        this.value = value;
        this.longestPlainPart = NEVER_ESCAPED
                .matcher(value)
                .results()
                .map(MatchResult::group)
                .max(Comparator.comparingInt(String::length))
                .orElse("");
        this.inBase64 = inBase64(value.getBytes(UTF_8));
        this.spellings = SingletonSupplier.of(() -> Pattern.compile(
                value.length() > LONGEST_ESCAPED
                        ? Pattern.quote(value)
                        : value.codePoints().mapToObj(SecretValue::spellingsOf).collect(joining())));
    }

    /** The same secret, for bytes that were read as one character each. */
    SecretValue asBytes() {
        return new SecretValue(new String(value.getBytes(UTF_8), ISO_8859_1));
    }

    /** Replaces each occurrence that is not merely a part of a path or of a class's name. */
    String replaceIn(String text, UnaryOperator<String> mask) {
        String masked = !text.contains(longestPlainPart)
                ? text
                : spellings
                        .get()
                        .matcher(text)
                        .replaceAll(found -> OrdinaryNames.include(text, found.start(), found.end())
                                ? "$0"
                                : mask.apply(found.group()));
        for (String encoded : inBase64) {
            masked = masked.replace(encoded, mask.apply(encoded));
        }
        return masked;
    }

    /** Escapes may be nested, as in a URL that is a parameter of another, or in JSON that is a string of JSON. */
    private static String spellingsOf(int codePoint) {
        String character = Character.toString(codePoint);
        if (NEVER_ESCAPED.matcher(character).matches()) {
            return character;
        }
        StringBuilder percent = new StringBuilder();
        for (byte part : character.getBytes(UTF_8)) {
            percent.append("%%(?:25){0,2}%02x".formatted(part));
        }
        String unicode = character.chars().mapToObj("\\\\{1,4}u%04x"::formatted).collect(joining());
        String special = switch (codePoint) {
            case ' ' -> "|\\+|%(?:25)?2b";
            case '\n' -> "|\\\\{1,4}n";
            case '\r' -> "|\\\\{1,4}r";
            case '\t' -> "|\\\\{1,4}t";
            case '"', '\'', '/', '\\' -> "|\\\\{1,7}" + Pattern.quote(character) + (codePoint == '\'' ? "|&apos;" : "");
            default -> "";
        };
        String entity = HtmlUtils.htmlEscape(character);
        // If two of the choices were the same, a near miss would take exponential time.
        String named = entity.matches("&\\w+;") ? "|" + entity : "";
        String numbered = "&#(?:0{0,4}%d|x0{0,4}%x);".formatted(codePoint, codePoint);
        return "(?i:" + percent + "|" + unicode + "|" + numbered + named + special + "|" + Pattern.quote(character)
                + ")";
    }

    /** The characters that depend on the secret alone, for each of the three places at which it can start in a group. */
    private static List<String> inBase64(byte[] secret) {
        return IntStream.range(0, 3)
                .mapToObj(before -> {
                    byte[] shifted = new byte[before + secret.length];
                    System.arraycopy(secret, 0, shifted, before, secret.length);
                    int first = (before * 8 + 5) / 6;
                    return Base64.getEncoder()
                            .encodeToString(shifted)
                            .substring(first, Math.max(first, shifted.length * 8 / 6));
                })
                .filter(encoded -> encoded.length() >= SHORTEST_BASE64)
                .flatMap(encoded -> Stream.of(
                        encoded,
                        encoded.replace('+', '-').replace('/', '_'),
                        encoded.replace("+", "%2B").replace("/", "%2F")))
                .distinct()
                .toList();
    }
}
