package dev.greenroom.network.internal.har;

import static dev.greenroom.support.internal.Secrets.MASK;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.net.URLEncoder;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Masks the values that have secret names in the text of one request or response, and collects them. */
final class TextScrubber {

    /** What the text is a part of. Only a response that will be replayed keeps its labels and the claims of its JWTs. */
    enum Source {
        ANY,
        REPLAYED_RESPONSE,
        REPLAYED_ERROR
    }

    static final ObjectReader JSON =
            JsonMapper.shared().reader().with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private static final Pattern PARAMETER =
            Pattern.compile("(?<![^?&#=;\\s])(?<name>[^?&#=;\\s]++)=(?<value>[^&#;\\s]*+)");
    private static final Pattern LOGIN = Pattern.compile("://[^/:@\\s]*+:(?<value>[^/@\\s]++)@");
    private static final Pattern HEADER_LINE =
            Pattern.compile("(?m)^(?<name>[\\w-]++): ?(?:Bearer |Basic )?(?<value>\\S++)$");

    /** JSON inside other text, a part of a multipart form, an XML element, and a hidden field or a meta tag. */
    private static final List<Pattern> FIELDS = Stream.of(
                    "[{,]\\s*+\"(?<name>[\\w.$-]++)\"\\s*+:\\s*+\"(?<value>(?:[^\"\\\\]++|\\\\.)*+)\"",
                    "; name=\"(?<name>[^\"]*+)\"\r\n(?:[\\w-]++:[^\r]*+\r\n){0,3}\r\n(?<value>[^\r]*+)",
                    "<(?<name>[\\w:.-]++)(?:\\s[^<>]*+)?>(?<value>[^<>\\s][^<>]*+)</\\k<name>>",
                    "<(?:meta|input(?=[^<>]*\\stype=[\"']?hidden))(?=[^<>]*\\sname=[\"'](?<name>[^\"']++))"
                            + "[^<>]*\\s(?:value|content)=[\"'](?<value>[^\"']*+)")
            .map(Pattern::compile)
            .toList();

    private final Set<String> found;
    private final Source source;
    private final Set<String> maskedNames = new TreeSet<>();

    TextScrubber(Set<String> found, Source source) {
        this.found = found;
        this.source = source;
    }

    Set<String> maskedNames() {
        return maskedNames;
    }

    /** Also works for a form-encoded body, and for other text that may hold a URL. */
    String url(String text) {
        String masked = replace(PARAMETER, text, pair -> {
            String value = Urls.decode(pair.group("value").replace('+', ' '));
            String clean = value;
            if (SecretFields.isSecret(Urls.decode(pair.group("name")))) {
                found.add(pair.group("value"));
                clean = hide(pair.group("name"), value);
            } else if (value.contains("=") || value.contains("\"")) {
                clean = value.matches("(?s)[\\[{].*") ? body(value, "") : url(value);
            }
            return clean.equals(value) ? pair.group("value") : URLEncoder.encode(clean, UTF_8);
        });
        return tokens(replace(LOGIN, masked, login -> hide("password", Urls.decode(login.group("value")))));
    }

    String body(String text, String contentType) {
        if (contentType.contains("x-www-form-urlencoded")) {
            return url(text);
        }
        if (contentType.matches("(?i).*(script|css).*")) {
            // A name and a value in a script are code.
            return tokens(text);
        }
        try {
            JsonNode tree = JSON.readTree(text);
            JsonNode scrubbed = json(tree.deepCopy(), "");
            return scrubbed.equals(tree) ? text : scrubbed.toString();
        } catch (JacksonException notJson) {
            return tokens(fields(text));
        }
    }

    /** A WebSocket's message, which may have headers of its own, as in STOMP. */
    String message(String text) {
        return body(replace(HEADER_LINE, text, this::field), "");
    }

    /** {@code secretName} is that of the field that makes the node a secret, or is empty. */
    private JsonNode json(JsonNode node, String secretName) {
        if (node instanceof ObjectNode object) {
            object.properties().forEach(field -> {
                String name = field.getKey();
                String inherited = SecretFields.isHarmless(name) ? "" : secretName;
                field.setValue(json(field.getValue(), SecretFields.isSecret(name) ? name : inherited));
            });
        } else if (node instanceof ArrayNode array) {
            IntStream.range(0, array.size()).forEach(i -> array.set(i, json(array.get(i), secretName)));
        } else if (node.isString()) {
            return StringNode.valueOf(
                    secretName.isEmpty() ? url(fields(node.asString())) : hide(secretName, node.asString()));
        } else if (node.isIntegralNumber() && secretName.matches("(?i).*(pass(word|code)?|otp)")) {
            return StringNode.valueOf(hide(secretName, node.asString()));
        }
        return node;
    }

    private String fields(String text) {
        String masked = text;
        for (Pattern field : FIELDS) {
            masked = replace(field, masked, this::field);
        }
        return masked;
    }

    private String field(Matcher field) {
        return SecretFields.isSecret(field.group("name"))
                ? hide(field.group("name"), field.group("value"))
                : field.group("value");
    }

    String hide(String name, String value) {
        if (value.isEmpty() || (source != Source.ANY && SecretFields.isLabel(value, source == Source.REPLAYED_ERROR))) {
            return value;
        }
        maskedNames.add(name);
        String token = value.replaceFirst("^Bearer ", "");
        if (RecordedJwts.SIGNED.matcher(token).matches()) {
            return tokens(value);
        }
        found.add(token);
        return MASK;
    }

    /** A JWT is a secret whatever its name. */
    private String tokens(String text) {
        return RecordedJwts.SIGNED.matcher(text).replaceAll(this::token);
    }

    private String token(MatchResult token) {
        if (!RecordedJwts.isMasked(token)) {
            found.add(token.group(3));
        }
        return source == Source.ANY
                ? MASK
                : RecordedJwts.withoutSignature(token, claims -> Secrets.maskKnown(body(claims, ""), found));
    }

    /** Replaces the group {@code value} of each match. */
    private static String replace(Pattern pattern, String text, Function<Matcher, String> newValue) {
        StringBuilder result = new StringBuilder();
        int copied = 0;
        Matcher match = pattern.matcher(text);
        while (match.find()) {
            result.append(text, copied, match.start("value")).append(newValue.apply(match));
            copied = match.end("value");
        }
        return result.append(text, copied, text.length()).toString();
    }
}
