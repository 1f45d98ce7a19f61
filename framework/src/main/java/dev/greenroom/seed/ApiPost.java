package dev.greenroom.seed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.UndoRequest;
import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.ApiFailure;
import dev.greenroom.http.internal.JsonResource;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** One POST, from the note of intent in the journal to the note of how to undo it. */
final class ApiPost {

    record Rules(
            String path,
            String idField,
            @Nullable UndoRequest undo,
            @Nullable String table,
            @Nullable String lookup) {}

    /** What is sent, and the same as JSON, for the placeholders of a lookup. */
    record Body(String contentType, String text, JsonNode fields) {}

    private final SeedingEnvironment environment;
    private final ApiClient api;
    private final Rules rules;
    private final UndoRequest undo;
    private final Body body;

    ApiPost(SeedingEnvironment environment, Rules rules, Body body) {
        this.environment = environment;
        this.api = environment.api();
        this.rules = rules;
        this.undo = requireNonNullElse(rules.undo(), UndoRequest.deleteBelow(rules.path(), rules.idField()));
        this.body = body;
    }

    ApiReply send() {
        try {
            return post(SeededData.current(environment, "ApiSeeder"));
        } catch (ApiFailure failure) {
            throw new ApiException(failure);
        }
    }

    private ApiReply post(SeededData seededData) {
        HttpRequest request = api.request("POST", api.resolve(rules.path()), body.contentType(), body.text())
                .build();
        RowClaim rows = expectedRow(seededData);
        URI lookup = lookup();
        Optional<List<JsonResource>> existing = lookup == null ? Optional.of(List.of()) : findExisting(lookup);
        // What the lookup finds beforehand is not the test's, and would be taken for it.
        String finder = lookup != null && existing.filter(List::isEmpty).isPresent() ? api.shorten(lookup) : null;
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException(
                    "Interrupted before POST " + Secrets.mask(request.uri().toString()) + " was sent");
        }

        // Journal first: a crash must leave a record without a resource, never the reverse.
        JournalEntry intent = seededData.add(
                "POST " + rules.path(),
                rows,
                new ResourceClaim(
                        api.identity(),
                        undo.method(),
                        null,
                        undo.template(),
                        rules.idField(),
                        finder,
                        undo.body(),
                        null));
        HttpResponse<String> response;
        try {
            response = api.send(request, secretsIn(body.fields()).toList());
        } catch (ApiFailure failure) {
            if (!failure.leavesDoubt()) {
                seededData.withdraw(intent);
            }
            throw failure;
        }
        PostedResource posted = new PostedResource(api, rules.path(), rules.idField(), body.fields(), response);
        JsonResource resource = posted.resource();
        PostedResource.Reading reading = undoUrl(posted, response.statusCode()).orElseThrow(() -> noUndo(response));
        String id = requireNonNullElseGet(
                resource.id(),
                () -> reading.url() == null
                        ? ""
                        : Urls.lastSegment(reading.url().getRawPath()));
        URI url = reading.url();
        SeededData.Origin origin =
                url == null ? SeededData.Origin.UNKNOWN : originOf(id, existing, seededData.originOf(intent, id));
        if (url == null) {
            seededData.leaveInDoubt(intent, String.valueOf(reading.doubt()));
        } else if (origin == SeededData.Origin.OLD) {
            seededData.withdraw(intent);
        } else if (origin == SeededData.Origin.IN_DOUBT && response.statusCode() != 201) {
            seededData.leaveInDoubt(
                    intent,
                    "the API answered " + response.statusCode() + " with the id " + id
                            + ", and neither its table nor its lookup shows that it did not exist before");
        } else {
            String filledBody =
                    undo.fill(resource).map(UndoRequest.Filled::body).orElse(null);
            seededData.settle(
                    intent,
                    api.shorten(url),
                    requireNonNull(intent.resource()).at(api.shorten(url), filledBody, reading.doubt()),
                    id);
        }
        return new ApiReply(id, response.body(), environment.json());
    }

    /** Empty if the response cannot be read, which is not the same as finding nothing. */
    private Optional<List<JsonResource>> findExisting(URI lookup) {
        try {
            return Optional.of(api.list(lookup, rules.idField()).orElse(List.of()));
        } catch (ApiClient.UnreadableListing unreadable) {
            LoggerFactory.getLogger(ApiPost.class).warn("The lookup is of no use: {}", unreadable.getMessage());
            return Optional.empty();
        }
    }

    private static SeededData.Origin originOf(
            String id, Optional<List<JsonResource>> existing, SeededData.Origin byTable) {
        if (existing.stream().flatMap(List::stream).anyMatch(old -> id.equals(old.id()))) {
            return SeededData.Origin.OLD;
        }
        return byTable != SeededData.Origin.UNKNOWN
                        || existing.filter(List::isEmpty).isPresent()
                ? byTable
                : SeededData.Origin.IN_DOUBT;
    }

    private Optional<PostedResource.Reading> undoUrl(PostedResource posted, int status) {
        Optional<PostedResource.Reading> reading = posted.read();
        // The user's own undo request says what the id is of. So does a table, where the id then has to be a new row's.
        boolean explained = rules.undo() != null
                || (status != 202
                        && rules.table() != null
                        && environment.findDatabase().isPresent()
                        && reading.filter(found -> found.url() == null).isPresent());
        if (!explained) {
            return reading;
        }
        JsonResource own = JsonResource.of(posted.resource().json(), rules.idField());
        return undo.fill(posted.hasTrustedId() && status != 202 ? posted.resource() : own)
                .map(filled -> new PostedResource.Reading(api.resolve(filled.path()), null))
                .or(() -> reading.filter(found -> found.url() == null));
    }

    private IllegalStateException noUndo(HttpResponse<String> response) {
        return LabelledMessage.of("POST " + response.uri() + " succeeded, but its response does not say how to undo it")
                .line("Undo", undo.method() + " " + undo.template())
                .line("Location", response.headers().firstValue("Location").orElse(null))
                .line(
                        "Body",
                        response.body().isEmpty() ? "empty" : StringUtils.truncate(Secrets.mask(response.body()), 500))
                .action(
                        response.body().isEmpty()
                                ? "have the API return the id or a Location header; or claim the row with cleanup.rows, and post with APIRequestContext"
                                : "name the id with resource(path).idField(...), or the whole request with undo(...)")
                .asIllegalState();
    }

    private @Nullable RowClaim expectedRow(SeededData seededData) {
        String name = rules.table();
        if (name == null || environment.findDatabase().isEmpty()) {
            return null;
        }
        Table table = environment.database().inTransaction(session -> new SchemaReader(session).table(name));
        if (table.key().size() != 1) {
            throw LabelledMessage.of("Table " + table + " has no key of one column to match the id of " + rules.path())
                    .action("claim its rows with cleanup.rows instead")
                    .asIllegalArgument();
        }
        return seededData.claim(table, RowClaim.Kind.EXPECTED, table.key(), List.of(List.of()));
    }

    private @Nullable URI lookup() {
        String template = rules.lookup();
        return template == null
                ? null
                : api.resolve(JsonResource.of(body.fields(), rules.idField())
                        .fillPath(template)
                        .orElseThrow(() -> LabelledMessage.of("The body lacks a field that the lookup needs")
                                .line("Lookup", template)
                                .asIllegalArgument()));
    }

    /** The API may quote them in an error. */
    private static Stream<String> secretsIn(JsonNode node) {
        return Stream.concat(
                node.propertyStream()
                        .filter(field -> Secrets.isSecretName(field.getKey())
                                && field.getValue().isString())
                        .map(field -> field.getValue().asString()),
                node.valueStream().flatMap(ApiPost::secretsIn));
    }
}
