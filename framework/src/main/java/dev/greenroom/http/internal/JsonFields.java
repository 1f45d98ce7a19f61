package dev.greenroom.http.internal;

import java.util.LinkedHashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the API's JSON. */
public final class JsonFields {

    private JsonFields() {}

    /** A missing node for anything that is not JSON. */
    public static JsonNode parse(String text) {
        try {
            return JsonMapper.shared().readTree(text);
        } catch (JacksonException notJson) {
            return JsonMapper.shared().missingNode();
        }
    }

    /** The value of a field, or a missing node. A dot reaches into an object. */
    static JsonNode value(JsonNode object, String name) {
        return object.has(name) ? object.get(name) : object.at("/" + name.replace('.', '/'));
    }

    /** The text of a field that is a string, a number or a boolean. */
    public static Optional<String> field(JsonNode object, String name) {
        JsonNode value = value(object, name);
        return value.isString() || value.isNumber() || value.isBoolean()
                ? Optional.of(value.asString())
                : Optional.empty();
    }

    /** Whether this is a GraphQL response that reports errors, as those do under the status 200. */
    static boolean hasGraphQlErrors(JsonNode body) {
        return body.path("errors").isArray()
                && !body.path("errors").isEmpty()
                && Set.of("errors", "data", "extensions").containsAll(body.propertyNames());
    }

    /** All the strings in a document, at any depth. */
    public static Set<String> textsIn(JsonNode node) {
        Set<String> texts = new LinkedHashSet<>(node.isString() ? List.of(node.asString()) : List.of());
        node.forEach(child -> texts.addAll(textsIn(child)));
        return texts;
    }
}
