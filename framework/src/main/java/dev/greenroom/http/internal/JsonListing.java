package dev.greenroom.http.internal;

import static java.util.stream.Collectors.toSet;

import dev.greenroom.support.internal.Urls;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import tools.jackson.databind.JsonNode;

/**
 * Finds the resources in the response to a GET: one object, an array, a Spring page, HAL, or an envelope such as {@code data}.
 *
 * @param field the field that a resource has
 * @param optional whether items of a list may lack that field, as long as one has it. Those are left out.
 */
public record JsonListing(String field, boolean optional) {

    private static final List<String> ENVELOPES =
            List.of("_embedded", "data", "content", "items", "results", "result", "records", "value");
    private static final Set<String> METADATA = Set.of(
            "errors",
            "warnings",
            "messages",
            "links",
            "_links",
            "_templates",
            "meta",
            "page",
            "pageable",
            "paging",
            "pagination",
            "sort",
            "included",
            "extensions");

    /** Empty if the JSON is of no known shape, or an item lacks the field. That is not the same as an empty list. */
    Optional<List<JsonResource>> read(JsonNode body) {
        if (body.isNull()) {
            return Optional.of(List.of());
        }
        if (body.isArray()) {
            List<JsonResource> items =
                    body.valueStream().flatMap(item -> resource(item).stream()).toList();
            return Optional.of(items).filter(all -> all.size() == body.size() || (optional && !all.isEmpty()));
        }
        if (!body.isObject()) {
            return Optional.empty();
        }
        if (JsonFields.field(body, field).isPresent()) {
            return Optional.of(List.of(JsonResource.of(body, field)));
        }
        Set<String> others = body.propertyNames().stream()
                .filter(name -> !METADATA.contains(name))
                .collect(toSet());
        if (body.has("_links") && others.isEmpty()) {
            // HAL leaves _embedded out of an empty collection.
            return body.at("/page/totalElements").asInt(0) == 0 ? Optional.of(List.of()) : Optional.empty();
        }
        boolean hasEnvelope = others.stream()
                .anyMatch(name -> ENVELOPES.contains(name) && body.get(name).isContainer());
        if (body.has("_links") && !hasEnvelope) {
            return resource(body).map(List::of);
        }
        return envelope(body, others)
                .flatMap(name ->
                        read(body.get(name)).filter(items -> !items.isEmpty() || meansNone(body, name, others)));
    }

    /** An empty list may also be a part of one resource, such as its roles, or stand beside the news of a failure. */
    private static boolean meansNone(JsonNode body, String envelope, Set<String> names) {
        boolean failed = !body.path("success").asBoolean(true)
                || !body.path("ok").asBoolean(true)
                || body.hasNonNull("error")
                || !body.path("errors").isEmpty()
                || body.path("status").asString("").matches("(?i)error|fail.*");
        Predicate<String> ofAResource = ENVELOPES.contains(envelope)
                ? name -> name.matches("(?!(?i:request|trace|correlation)).*(Id|_id)")
                : name -> !name.equals(envelope)
                        && !name.matches("(?i).*(total|count|size|limit|offset|cursor|next|more|success|ok).*");
        return !failed && names.stream().noneMatch(ofAResource);
    }

    private static Optional<String> envelope(JsonNode body, Set<String> names) {
        List<String> containers = names.stream()
                .filter(name -> body.get(name).isContainer()
                        || (body.get(name).isNull() && (names.size() == 1 || ENVELOPES.contains(name))))
                .toList();
        List<String> known = containers.stream().filter(ENVELOPES::contains).toList();
        return Optional.of(known.isEmpty() ? containers : known)
                .filter(found -> found.size() == 1)
                .map(found -> found.get(0));
    }

    /** An item of a list lacks the envelope that a dotted field reaches through. Spring Data REST has the id only in its link. */
    private Optional<JsonResource> resource(JsonNode item) {
        return JsonFields.field(item, field)
                .or(() -> JsonFields.field(item, field.substring(field.lastIndexOf('.') + 1)))
                .or(() -> JsonFields.field(item, "_links.self.href")
                        .filter(link -> field.matches("(?i).*id"))
                        .map(link -> Urls.lastSegment(link.replaceFirst("[{?#].*", ""))))
                .map(id -> new JsonResource(item, field, id));
    }
}
