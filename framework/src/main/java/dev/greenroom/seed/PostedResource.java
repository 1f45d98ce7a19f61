package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.UndoRequest;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.http.internal.JsonResource;
import dev.greenroom.support.internal.Urls;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/**
 * Reads from the response to a POST which resource it created. A {@code Location} may also be a parent's page, a job, or a URL from
 * behind a gateway, and a DELETE there would take somebody else's data. So it counts only as far as the rest of the exchange agrees.
 */
final class PostedResource {

    /**
     * The resource.
     *
     * @param url null if the response does not say for certain
     * @param doubt why there is no URL, or why it may be the wrong one
     */
    record Reading(@Nullable URI url, @Nullable String doubt) {}

    private static final Pattern REFERENCE_FIELD = Pattern.compile(".*(Id|ID|[_-]id)|(?i:parent.*)");

    private final ApiClient api;
    private final HttpResponse<String> response;
    private final JsonNode request;
    private final JsonResource body;
    private final UndoRequest deleteById;
    private final String collection;

    PostedResource(ApiClient api, String path, String idField, JsonNode request, HttpResponse<String> response) {
        this.api = api;
        this.response = response;
        this.request = request;
        this.body = JsonResource.of(JsonFields.parse(response.body()), idField);
        this.deleteById = UndoRequest.deleteBelow(path, idField);
        this.collection = trimmed(response.uri());
    }

    /** The response's JSON, with its id, or else with the last segment of its {@code Location} as the id. */
    JsonResource resource() {
        return body.id() != null
                ? body
                : new JsonResource(
                        body.json(),
                        body.idField(),
                        location().map(PostedResource::lastSegment).orElse(null));
    }

    /** Empty if the response names no resource at all. */
    Optional<Reading> read() {
        Optional<URI> location = location();
        Optional<URI> byId = urlOf(body);
        if (response.statusCode() == 202
                && (location.isPresent() || byId.isPresent())
                && location.filter(this::isInCollection).isEmpty()) {
            return Optional.of(
                    new Reading(null, "the API answered 202, so its id and its Location may be those of a job"));
        }
        if (byId.isEmpty()) {
            return location.map(this::readLocationAlone);
        }
        if (location.isEmpty()) {
            return Optional.of(new Reading(
                    byId.get(),
                    response.headers()
                            .firstValue("Location")
                            .map(PostedResource::disagreement)
                            .orElse(null)));
        }
        return Optional.of(readBoth(byId.get(), location.get()));
    }

    private Reading readBoth(URI byId, URI location) {
        if (isBelowTheApi(location) && agreesWithTheId(location)) {
            return new Reading(location, null);
        }
        // Behind a gateway, an application names the same resource under a host or a prefix of its own.
        return new Reading(
                byId, nameAndId(location).equals(nameAndId(byId)) ? null : disagreement(location.toString()));
    }

    private boolean agreesWithTheId(URI location) {
        if (lastSegment(location).equals(body.id())) {
            return nameAndId(location).get(0).equals(Urls.lastSegment(collection)) || !namesAParent(location);
        }
        // It may be a slug, and then the resource there has the same id.
        return !lastSegment(location).matches("\\d+")
                && !trimmed(location).contains("/" + body.id() + "/")
                && api.tryGet(location)
                        .flatMap(found -> JsonFields.field(JsonFields.parse(found.body()), body.idField()))
                        .filter(id -> id.equals(body.id()))
                        .isPresent();
    }

    private Reading readLocationAlone(URI location) {
        boolean sameName = nameAndId(location).get(0).equals(Urls.lastSegment(collection));
        if (namesAParent(location) && (!sameName || isInCollection(location))) {
            return new Reading(
                    null,
                    "the response has no id, and its Location " + location
                            + " names a resource that the request referred to");
        }
        if (!api.isOwn(location)) {
            return new Reading(location, "that URL is the response's Location, on another host than the API");
        }
        if (isInCollection(location) || (isBelowTheApi(location) && (sameName || response.statusCode() == 201))) {
            return new Reading(location, null);
        }
        URI below = sameName ? urlOf(resource()).orElse(null) : null;
        return new Reading(
                below, "the response has no id, and its Location " + location + " is not below " + collection);
    }

    /** Whether the last segment is also the id of something that the resource belongs to. */
    private boolean namesAParent(URI location) {
        String id = lastSegment(location);
        return Stream.of(collection.split("/", -1)).map(Urls::decode).anyMatch(id::equals)
                || refersTo(request, id)
                || refersTo(body.json(), id);
    }

    private boolean refersTo(JsonNode object, String id) {
        return object.propertyStream()
                .anyMatch(field -> field.getValue().isObject()
                        ? !body.idField().startsWith(field.getKey() + ".")
                                && JsonFields.field(field.getValue(), "id").equals(Optional.of(id))
                        : !field.getKey().equals(body.idField())
                                && REFERENCE_FIELD.matcher(field.getKey()).matches()
                                && JsonFields.field(object, field.getKey()).equals(Optional.of(id)));
    }

    /** Whether a {@code Location} has given the id, and is not known to be that of a parent. */
    boolean hasTrustedId() {
        return body.id() != null
                || location()
                        .filter(location -> !namesAParent(location) || isSameKindElsewhere(location))
                        .isPresent();
    }

    private boolean isSameKindElsewhere(URI location) {
        return nameAndId(location).get(0).equals(Urls.lastSegment(collection)) && !isInCollection(location);
    }

    private Optional<URI> urlOf(JsonResource resource) {
        return resource.fillPath(deleteById.template()).map(api::resolve);
    }

    /** Empty for a part of a page, and for the collection itself or anything above it. */
    private Optional<URI> location() {
        try {
            URI found = response.uri()
                    .resolve(new URI(response.headers().firstValue("Location").orElse("#")))
                    .normalize();
            boolean usable = String.valueOf(found.getScheme()).matches("(?i)https?")
                    && found.getRawPath() != null
                    && found.getRawFragment() == null
                    && !(collection + "/").startsWith(trimmed(found) + "/");
            return usable ? Optional.of(found) : Optional.empty();
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
    }

    private boolean isBelowTheApi(URI url) {
        return api.isOwn(url) && (trimmed(url).startsWith(trimmed(api.resolve("/")) + "/") || isInCollection(url));
    }

    private boolean isInCollection(URI url) {
        return trimmed(url).replaceFirst("/[^/]*$", "").equals(collection);
    }

    private static String disagreement(String location) {
        return "the response's Location " + location + " does not agree with its id";
    }

    private static List<String> nameAndId(URI url) {
        return List.of(Urls.lastSegment(trimmed(url).replaceFirst("/[^/]*$", "")), lastSegment(url));
    }

    private static String lastSegment(URI url) {
        return Urls.lastSegment(url.getRawPath());
    }

    private static String trimmed(URI url) {
        return StringUtils.trimTrailingCharacter(url.getRawPath(), '/');
    }
}
