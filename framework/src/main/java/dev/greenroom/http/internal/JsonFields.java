package dev.greenroom.http.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.Optional;
import java.util.function.Function;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.springframework.web.util.UriUtils;
import tools.jackson.core.JacksonException;
import tools.jackson.databind.JsonNode;
import tools.jackson.databind.json.JsonMapper;

/** Reads the API's JSON, and fills its values into paths. */
public final class JsonFields {

    private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]+)}");

    private JsonFields() {}

    /** A missing node for anything that is not JSON. */
    public static JsonNode parse(String text) {
        try {
            return JsonMapper.shared().readTree(text);
        } catch (JacksonException notJson) {
            return JsonMapper.shared().missingNode();
        }
    }

    /** The text of a field. A dot reaches into an object. */
    public static Optional<String> field(JsonNode object, String name) {
        JsonNode value = object.has(name) ? object.get(name) : object.at("/" + name.replace('.', '/'));
        return value.isString() || value.isNumber() || value.isBoolean()
                ? Optional.of(value.asString())
                : Optional.empty();
    }

    /** Empty if a field is missing, or would make the path name a collection instead of a resource. */
    public static Optional<String> expand(String template, JsonNode object) {
        Function<MatchResult, Optional<String>> value =
                variable -> field(object, variable.group(1)).filter(text -> !text.matches("\\.{0,2}"));
        return VARIABLE.matcher(template).results().map(value).allMatch(Optional::isPresent)
                ? Optional.of(VARIABLE.matcher(template)
                        .replaceAll(variable ->
                                UriUtils.encode(value.apply(variable).orElseThrow(), UTF_8)))
                : Optional.empty();
    }
}
