package dev.greenroom.network.internal;

import dev.greenroom.runtime.internal.work.OwnerTokens;
import dev.greenroom.support.internal.Secrets;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.DeserializationFeature;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.ObjectReader;
import tools.jackson.databind.json.JsonMapper;
import tools.jackson.databind.node.ArrayNode;
import tools.jackson.databind.node.ObjectNode;
import tools.jackson.databind.node.StringNode;

/** Masks secrets in recorded traffic: values with secret names, and the same values wherever else they appear. */
final class HarScrubber {

    private static final String MASK = "****";
    private static final Pattern PARAMETER = Pattern.compile("(?<name>[^?&=;\\s]+)=(?<value>[^&#;\\s]*)");
    private static final ObjectReader JSON =
            JsonMapper.shared().reader().with(DeserializationFeature.USE_BIG_DECIMAL_FOR_FLOATS);

    private final Set<String> found = new HashSet<>();

    /** Makes two passes, because a secret may appear before the entry that identifies it. */
    void scrub(List<JsonNode> entries) {
        entries.forEach(entry -> scrub(entry.deepCopy()));
        entries.forEach(this::scrub);
    }

    private void scrub(JsonNode entry) {
        for (JsonNode message : List.of(entry.path("request"), entry.path("response"))) {
            // The length and encoding no longer match once the body is changed.
            message.withArrayProperty("headers")
                    .removeIf(header -> header.path("name").asString().matches("(?i)content-(length|encoding)"));
            message.withArrayProperty("cookies").removeAll();
            message.path("headers").forEach(this::scrubHeader);
            message.withArrayProperty("headers")
                    .removeIf(header ->
                            header.path("name").asString().matches("(?i)(set-)?cookie|host|" + OwnerTokens.HEADER));
            change(message, "url", this::url);
            change(message, "redirectURL", this::url);
        }
        // Both only repeat the URL and the body.
        entry.path("request").withArrayProperty("queryString").removeAll();
        for (JsonNode body : List.of(entry.at("/request/postData"), entry.at("/response/content"))) {
            if (body instanceof ObjectNode content && !content.has("encoding")) {
                content.remove("params");
                change(
                        content,
                        "text",
                        text -> body(text, content.path("mimeType").asString("")));
            }
        }
    }

    private void scrubHeader(JsonNode header) {
        String name = header.path("name").asString();
        boolean secret = Secrets.isSecretHeader(name)
                && !name.matches("(?i)access-control-.*|:.*|www-authenticate|(set-)?cookie");
        change(header, "value", value -> {
            if (name.matches("(?i)(set-)?cookie")) {
                // Such a header is dropped. Of its values, only those that look secret are worth hiding elsewhere.
                PARAMETER
                        .matcher(value)
                        .results()
                        .filter(cookie -> Secrets.isSecretHeader(cookie.group(1))
                                || (cookie.start() == 0 && value.matches("(?is).*;\\s*httponly.*")))
                        .forEach(cookie -> hide(cookie.group(2)));
            }
            return secret ? hide(value.substring(value.indexOf(' ') + 1)) : url(OwnerTokens.removeFrom(value));
        });
    }

    /** Also works for a form-encoded body. */
    String url(String text) {
        return known(PARAMETER
                .matcher(text)
                .replaceAll(pair -> Matcher.quoteReplacement(
                        Secrets.isSecretName(pair.group(1))
                                ? pair.group(1) + "=" + hide(pair.group(2))
                                : pair.group())));
    }

    /** In other text, only known values are masked, because "token=" in a script is code. */
    String body(String text, String contentType) {
        if (contentType.contains("x-www-form-urlencoded")) {
            return url(text);
        }
        try {
            JsonNode tree = JSON.readTree(text);
            JsonNode scrubbed = json(tree.deepCopy(), false);
            return scrubbed.equals(tree) ? text : scrubbed.toString();
        } catch (JacksonException notJson) {
            return known(text.replaceAll(
                    "(?i)(; name=\"[^\"]*(?:password|secret|token)[^\"]*\"\r\n\r\n)[^\r]*", "$1" + MASK));
        }
    }

    private JsonNode json(JsonNode node, boolean secret) {
        if (node instanceof ObjectNode object) {
            object.properties()
                    .forEach(field ->
                            field.setValue(json(field.getValue(), secret || Secrets.isSecretName(field.getKey()))));
        } else if (node instanceof ArrayNode array) {
            IntStream.range(0, array.size()).forEach(i -> array.set(i, json(array.get(i), secret)));
        } else if (node.isString()) {
            return StringNode.valueOf(secret ? hide(node.asString()) : url(node.asString()));
        }
        return node;
    }

    private String hide(String secret) {
        found.add(secret);
        return MASK;
    }

    private String known(String text) {
        return Secrets.maskKnown(text, found);
    }

    private static void change(JsonNode object, String field, UnaryOperator<String> change) {
        if (object.path(field).isString()) {
            ((ObjectNode) object).put(field, change.apply(object.get(field).asString()));
        }
    }
}
