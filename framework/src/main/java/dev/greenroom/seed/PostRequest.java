package dev.greenroom.seed;

import static java.util.Objects.requireNonNullElse;

import dev.greenroom.support.internal.Urls;
import java.net.URI;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import tools.jackson.databind.JsonNode;

/** What a POST's own path, query and body mention. An id among those is more likely a parent's than the new resource's. */
record PostRequest(URI url, JsonNode body) {

    private static final Pattern REFERENCE = Pattern.compile(".*(Id|ID|[_-]id)]?|(?i:.*parent.*)");

    /** Whether any value is this id, or a URL that ends in it. */
    boolean mentions(String id) {
        return has(id, name -> true);
    }

    /** Whether the path has this id, or a field that is named like a reference, or like the collection in which the id was found. */
    boolean refersTo(String id, String collection) {
        return has(id, name -> isReference(name, collection));
    }

    private boolean has(String id, Predicate<String> name) {
        Stream<Map.Entry<String, String>> query = Stream.of(
                        requireNonNullElse(url.getRawQuery(), "").split("&", -1))
                .map(parameter -> Map.entry(
                        Urls.decode(parameter.replaceFirst("=.*", "")),
                        Urls.decode(parameter.replaceFirst("^[^=]*=?", ""))));
        return Stream.of(url.getRawPath().split("/", -1)).map(Urls::decode).anyMatch(id::equals)
                || Stream.concat(query, valuesOf("", body))
                        .anyMatch(value -> name.test(value.getKey())
                                && (value.getValue().equals(id)
                                        || value.getValue().endsWith("/" + id)));
    }

    static boolean isReference(String name, String collection) {
        return REFERENCE.matcher(name).matches()
                || (name.length() > 2 && collection.startsWith(name.substring(0, name.length() - 1)));
    }

    /** All values with their fields' names. The id of a nested object is named for that object, as {@code post_id}. */
    static Stream<Map.Entry<String, String>> valuesOf(String name, JsonNode node) {
        if (node.isObject()) {
            return node.propertyStream()
                    .flatMap(field -> valuesOf(
                            field.getKey().equals("id") && !name.isEmpty() ? name + "_id" : field.getKey(),
                            field.getValue()));
        }
        return node.isArray()
                ? node.valueStream().flatMap(item -> valuesOf(name, item))
                : Stream.of(Map.entry(name, node.asString("")));
    }
}
