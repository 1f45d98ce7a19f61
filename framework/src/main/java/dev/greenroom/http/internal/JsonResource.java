package dev.greenroom.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.node.JsonNodeFactory;
import tools.jackson.databind.node.ObjectNode;

/**
 * A resource as the API described it, whose fields fill the placeholders of a request.
 *
 * @param id it fills the placeholder of {@code idField} even if it came from a URL and not from the JSON
 */
public record JsonResource(
        JsonNode json, String idField, @Nullable String id) {

    private static final Pattern IN_PATH = Pattern.compile("\\{([^{}]+)}");

    /** In JSON, only a whole string is a placeholder, since a GraphQL query has braces of its own. */
    private static final Pattern IN_JSON = Pattern.compile("\\{([\\w.-]+)}");

    public static JsonResource of(JsonNode json, String idField) {
        return new JsonResource(json, idField, JsonFields.field(json, idField).orElse(null));
    }

    public static boolean hasPlaceholder(String path) {
        return IN_PATH.matcher(path).find();
    }

    public static boolean hasPlaceholder(JsonNode template) {
        return template.isString()
                ? IN_JSON.matcher(template.asString()).matches()
                : template.valueStream().anyMatch(JsonResource::hasPlaceholder);
    }

    public Optional<String> field(String name) {
        return JsonFields.field(json, name).or(() -> Optional.ofNullable(name.equals(idField) ? id : null));
    }

    /** Empty if a field is missing, or would make the path name a collection instead of a resource. */
    public Optional<String> fillPath(String template) {
        Function<MatchResult, Optional<String>> value =
                placeholder -> field(placeholder.group(1)).filter(text -> !text.matches("\\.{0,2}"));
        return IN_PATH.matcher(template).results().map(value).allMatch(Optional::isPresent)
                ? Optional.of(IN_PATH.matcher(template)
                        .replaceAll(placeholder ->
                                UriUtils.encode(value.apply(placeholder).orElseThrow(), UTF_8)))
                : Optional.empty();
    }

    /** Empty if a field is missing. A value keeps its JSON type. */
    public Optional<JsonNode> fillJson(JsonNode template) {
        Matcher placeholder = IN_JSON.matcher(template.isString() ? template.asString() : "");
        if (placeholder.matches()) {
            JsonNode value = JsonFields.value(json, placeholder.group(1));
            return field(placeholder.group(1))
                    .map(text ->
                            value.isValueNode() && !value.isNull() ? value : JsonNodeFactory.instance.stringNode(text));
        }
        List<JsonNode> values =
                template.valueStream().flatMap(part -> fillJson(part).stream()).toList();
        if (values.size() < template.size()) {
            return Optional.empty();
        }
        if (template.isObject()) {
            ObjectNode filled = JsonNodeFactory.instance.objectNode();
            Iterator<JsonNode> next = values.iterator();
            template.propertyNames().forEach(name -> filled.set(name, next.next()));
            return Optional.of(filled);
        }
        return Optional.of(
                template.isArray() ? JsonNodeFactory.instance.arrayNode().addAll(values) : template);
    }
}
