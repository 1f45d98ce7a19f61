package dev.greenroom.network.internal.har;

import static java.util.stream.Collectors.joining;

import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;

/** Compares what a page sends with what was recorded. A mask in the recording stands for any value. */
final class MaskedText {

    private MaskedText() {}

    /** Also compares form-encoded bodies. */
    static boolean matchesUrl(String recorded, String sent) {
        String[] expected = recorded.split("[?&]", -1);
        String[] actual = sent.split("[?&]", -1);
        return expected.length == actual.length
                && IntStream.range(0, actual.length).allMatch(i -> matches(decode(expected[i]), decode(actual[i])));
    }

    static boolean matchesBody(String recorded, String sent, String contentType) {
        if (contentType.contains("x-www-form-urlencoded")) {
            return matchesUrl(recorded, sent);
        }
        return contentType.startsWith("multipart/")
                ? matches(withoutBoundary(recorded), withoutBoundary(sent))
                : matches(recorded, sent);
    }

    private static boolean matches(String recorded, String sent) {
        if (recorded.equals(sent) || !recorded.contains(Secrets.MASK)) {
            return recorded.equals(sent);
        }
        // JSON is written anew when it is masked, so only its structure can be compared.
        if (recorded.matches("(?s)\\s*[\\[{].*")) {
            try {
                return matches(TextScrubber.JSON.readTree(recorded), TextScrubber.JSON.readTree(sent));
            } catch (JacksonException notJson) {
                return matchesAsText(recorded, sent);
            }
        }
        return matchesAsText(recorded, sent);
    }

    private static boolean matchesAsText(String recorded, String sent) {
        String expression = Stream.of(recorded.split(Pattern.quote(Secrets.MASK), -1))
                .map(Pattern::quote)
                .collect(joining(".*"));
        return Pattern.compile(expression, Pattern.DOTALL).matcher(sent).matches();
    }

    private static boolean matches(JsonNode recorded, JsonNode sent) {
        if (recorded.isString()) {
            return sent.isValueNode() && matches(recorded.asString(), sent.asString(""));
        }
        if (recorded.getNodeType() != sent.getNodeType() || recorded.size() != sent.size()) {
            return false;
        }
        if (recorded.isObject()) {
            return recorded.propertyStream().allMatch(field -> matches(field.getValue(), sent.path(field.getKey())));
        }
        return recorded.isArray()
                ? IntStream.range(0, sent.size()).allMatch(i -> matches(recorded.get(i), sent.get(i)))
                : recorded.equals(sent);
    }

    private static String decode(String text) {
        return Urls.decode(text.replace('+', ' '));
    }

    /** A browser chooses a new boundary for each request. */
    private static String withoutBoundary(String multipart) {
        return multipart.replace(multipart.lines().findFirst().orElse(""), "");
    }
}
