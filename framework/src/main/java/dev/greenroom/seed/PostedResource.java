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

    private final ApiClient api;
    private final HttpResponse<String> response;
    private final PostRequest request;
    private final JsonResource body;
    private final UndoRequest deleteById;
    private final String collection;

    PostedResource(ApiClient api, String path, String idField, JsonNode request, HttpResponse<String> response) {
        this.api = api;
        this.response = response;
        this.request = new PostRequest(response.uri(), request);
        this.body = JsonResource.of(JsonFields.parse(response.body()), idField);
        this.deleteById = UndoRequest.deleteBelow(path, idField);
        this.collection = trimmed(response.uri());
    }

    /** The response's JSON, with the resource's id. That comes from the {@code Location} if the JSON has none, or another thing's. */
    JsonResource resource() {
        Optional<String> located = location()
                .filter(location -> body.id() == null || overrulesTheId(location))
                .map(PostedResource::lastSegment);
        if (located.isEmpty()) {
            return body;
        }
        return new JsonResource(body.id() == null ? body.json() : JsonFields.parse(""), body.idField(), located.get());
    }

    /** A job's id, or a parent's, yields to a {@code Location} in the collection. */
    private boolean overrulesTheId(URI location) {
        return isInCollection(location)
                && !lastSegment(location).equals(body.id())
                && !namesAParent(location)
                && (response.statusCode() == 202 || request.refersTo(String.valueOf(body.id()), ""));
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
            String header = response.headers().firstValue("Location").orElse(null);
            // The id of a parent that the POST's path names, as the Location does.
            boolean ofTheParent =
                    header != null && header.endsWith("/" + body.id()) && collection.contains("/" + body.id() + "/");
            return Optional.of(
                    new Reading(ofTheParent ? null : byId.get(), header == null ? null : disagreement(header)));
        }
        return Optional.of(readBoth(byId.get(), location.get()));
    }

    private Reading readBoth(URI byId, URI location) {
        if (isBelowTheApi(location) && (overrulesTheId(location) || agreesWithTheId(location))) {
            return new Reading(location, null);
        }
        if (nameAndId(location).equals(nameAndId(byId))) {
            // Behind a gateway, an application names the same resource under a host or a prefix of its own.
            return new Reading(byId, null);
        }
        boolean rivals = isInCollection(location)
                && !namesAParent(location)
                && lastSegment(location).matches("\\d+") == lastSegment(byId).matches("\\d+");
        return new Reading(rivals ? null : byId, disagreement(location.toString()));
    }

    private boolean agreesWithTheId(URI location) {
        if (lastSegment(location).equals(body.id())) {
            return hasTheCollectionsName(location) || !namesAParent(location);
        }
        // It may be a slug or a number of another kind, and then the resource there has the same id.
        return !trimmed(location).contains("/" + body.id() + "/")
                && !namesAParent(location)
                && api.tryGet(location)
                        .flatMap(found -> JsonFields.field(JsonFields.parse(found.body()), body.idField()))
                        .filter(id -> id.equals(body.id()))
                        .isPresent();
    }

    private Reading readLocationAlone(URI location) {
        boolean sameName = hasTheCollectionsName(location);
        if (!isTrustedAlone(location)) {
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

    /** Whether the last segment is also the id of something that the request or the response refers to. */
    private boolean namesAParent(URI location) {
        String id = lastSegment(location);
        String name = nameAndId(location).get(0);
        return request.refersTo(id, name)
                || (!body.idField().contains(".")
                        && PostRequest.valuesOf("", body.json())
                                .anyMatch(value -> !value.getKey().equals(body.idField())
                                        && value.getValue().equals(id)
                                        && PostRequest.isReference(value.getKey(), name)));
    }

    /** With no id to confirm it, a {@code Location} of another kind must not end in anything that the request has mentioned. */
    private boolean isTrustedAlone(URI location) {
        if (isInCollection(location)) {
            return !namesAParent(location);
        }
        return hasTheCollectionsName(location) || !(namesAParent(location) || request.mentions(lastSegment(location)));
    }

    /** Whether the id of {@link #resource} is not known to be a parent's or a job's. */
    boolean hasTrustedId() {
        Optional<URI> location = location();
        if (response.statusCode() == 202
                && location.filter(this::isInCollection).isEmpty()) {
            return body.id() != null
                    && location.filter(job -> lastSegment(job).equals(body.id()))
                            .isEmpty();
        }
        return body.id() != null || location.filter(this::isTrustedAlone).isPresent();
    }

    private boolean hasTheCollectionsName(URI location) {
        return nameAndId(location).get(0).equals(Urls.lastSegment(collection));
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
