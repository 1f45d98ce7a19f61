package dev.greenroom.seed;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.ExpectedRow;
import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.cleanup.internal.SeedingEnvironment;
import dev.greenroom.cleanup.internal.UndoRequest;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.ResourceClaim;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.schema.SchemaReader;
import dev.greenroom.database.internal.schema.Table;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.ApiFailure;
import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.http.internal.JsonListing;
import dev.greenroom.http.internal.JsonResource;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import dev.greenroom.support.internal.Urls;
import java.net.URI;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Instant;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;
import org.springframework.util.StringUtils;
import tools.jackson.databind.JsonNode;

/** One POST, from the note of intent in the ledger to the note of how to undo it. */
final class ApiPost {

    record Rules(
            String path,
            String idField,
            @Nullable UndoRequest undo,
            @Nullable String table,
            @Nullable String lookup) {}

    /** What is sent, and the same as JSON, for the placeholders of a lookup. */
    record Body(String contentType, String text, JsonNode fields) {}

    /** What is known before the request is sent. {@code existing} is empty if the lookup could not be read. */
    private record Before(
            SeededData seededData,
            Note intent,
            Instant sent,
            @Nullable ExpectedRow row,
            Optional<List<JsonResource>> existing) {}

    private static final int LONGEST_ECHO = 300;

    private final SeedingEnvironment environment;
    private final ApiClient api;
    private final Rules rules;
    private final UndoRequest undo;
    private final Body body;

    private ApiPost(SeedingEnvironment environment, ApiClient api, Rules rules, Body body) {
        this.environment = environment;
        this.api = api;
        this.rules = rules;
        this.undo = requireNonNullElse(rules.undo(), UndoRequest.deleteBelow(rules.path(), rules.idField()));
        this.body = body;
    }

    /** An empty role stands for the credentials of the settings. */
    static ApiReply send(SeedingEnvironment environment, String role, Rules rules, Body body) {
        SeededData seededData = SeededData.current(environment, "ApiSeeder");
        return new ApiPost(environment, seededData.api(role), rules, body).send(seededData);
    }

    private ApiReply send(SeededData seededData) {
        HttpRequest request = api.request("POST", api.resolve(rules.path()), body.contentType(), body.text())
                .build();
        try (ExpectedRow row = expectedRow(seededData)) {
            return post(request, seededData, row);
        } catch (ApiFailure failure) {
            throw new ApiException(failure);
        }
    }

    private ApiReply post(HttpRequest request, SeededData seededData, @Nullable ExpectedRow row) {
        URI lookup = lookup();
        Optional<List<JsonResource>> existing = lookup == null ? Optional.of(List.of()) : findExisting(lookup);
        // What the lookup finds beforehand is not the test's, and would be taken for it.
        String finder = lookup != null && existing.filter(List::isEmpty).isPresent() ? api.shorten(lookup) : null;
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException(
                    "Interrupted before POST " + Secrets.mask(request.uri().toString()) + " was sent");
        }

        // Ledger first: a crash must leave an entry without a resource, never the reverse.
        Note intent = seededData.intend(
                "POST " + rules.path(),
                row == null ? null : row.claim(),
                new ResourceClaim(
                        api.identity(),
                        undo.method(),
                        null,
                        undo.template(),
                        rules.idField(),
                        finder,
                        undo.body(),
                        null,
                        api.role(),
                        null));
        Before before = new Before(seededData, intent, Instant.now(), row, existing);
        try {
            return settle(api.send(request, secretsIn(body.fields()).toList()), before);
        } catch (ApiFailure failure) {
            HttpResponse<String> response = failure.response();
            if (response != null
                    && failure.status() / 100 == 2
                    && JsonFields.field(JsonFields.parse(failure.body()), rules.idField())
                            .isPresent()) {
                settle(response, before); // GraphQL has created it, and failed at something else
            } else if (!failure.leavesDoubt()) {
                seededData.withdraw(intent);
            }
            throw failure;
        }
    }

    /** Records how to undo what the response names, or why that cannot be done. */
    private ApiReply settle(HttpResponse<String> response, Before before) {
        int status = response.statusCode();
        PostedResource posted = new PostedResource(api, rules.path(), rules.idField(), body.fields(), response);
        JsonResource resource = posted.resource();
        String id = requireNonNullElse(resource.id(), "");
        ExpectedRow.Origin byTable = before.row() == null || id.isEmpty()
                ? ExpectedRow.Origin.UNKNOWN
                : before.row().originOf(id);
        SeededData.Inserts inserts = before.seededData().insertsOf(before.intent(), before.sent(), id);
        PostProof proof = new PostProof(
                status,
                id,
                rules.undo() != null,
                rules.lookup() != null,
                before.existing(),
                byTable,
                inserts,
                echoed(response).stream().anyMatch(environment::hasThisRunsTag));
        Optional<PostedResource.Reading> reading = undoUrl(posted, status, byTable);
        if (reading.isEmpty() && !proof.rowsAreRecorded()) {
            throw noUndo(response);
        }
        URI url = reading.map(PostedResource.Reading::url).orElse(null);
        Optional<String> doubt = url == null
                ? Optional.of(reading.map(PostedResource.Reading::doubt).orElse("the response names no resource"))
                : !api.isOwn(url) && rules.undo() == null
                        ? Optional.of("its Location " + url + " is on another origin than the API")
                        : proof.doubt();
        if (proof.madeNothing(url != null) || (doubt.isPresent() && proof.rowsAreRecorded())) {
            before.seededData().withdraw(before.intent());
        } else if (doubt.isPresent()) {
            before.seededData().leaveInDoubt(before.intent(), doubt.get());
        } else {
            String address = api.shorten(requireNonNull(url));
            ResourceClaim claim = requireNonNull(before.intent().request())
                    .at(
                            address,
                            undo.fill(resource).map(UndoRequest.Filled::body).orElse(null),
                            proof.reservation().orElse(reading.orElseThrow().doubt()),
                            echoed(response));
            StoredRow row = before.row() == null || inserts == SeededData.Inserts.THE_RESOURCE
                    ? null
                    : before.row().row().orElse(null);
            before.seededData().settle(before.intent(), address, claim, proof.rowsAreRecorded(), row);
            if (byTable == ExpectedRow.Origin.NOT_A_KEY) {
                throw LabelledMessage.of("The id \"" + id + "\" of " + rules.path() + " cannot be a key of the table "
                                + rules.table())
                        .action(
                                "name the field that holds the key with idField(...), or claim the row with cleanup.rows instead of table(...)")
                        .asIllegalArgument();
            }
        }
        String shown = JsonFields.field(JsonFields.parse(response.body()), rules.idField())
                .orElse(id.isEmpty() && url != null ? Urls.lastSegment(url.getRawPath()) : id);
        return new ApiReply(shown, response.body(), environment.json());
    }

    /** The texts of the request that the response repeats, without secrets. The tagged and the longest say most. */
    private List<String> echoed(HttpResponse<String> response) {
        Set<String> texts = JsonFields.textsIn(body.fields());
        texts.retainAll(JsonFields.textsIn(JsonFields.parse(response.body())));
        secretsIn(body.fields()).forEach(texts::remove);
        return texts.stream()
                .filter(text -> !text.isBlank() && text.length() <= LONGEST_ECHO)
                .sorted(Comparator.comparing(environment::hasThisRunsTag)
                        .thenComparing(String::length)
                        .reversed())
                .limit(3)
                .toList();
    }

    /** Empty if the response cannot be read, which is not the same as finding nothing. */
    private Optional<List<JsonResource>> findExisting(URI lookup) {
        try {
            return Optional.of(
                    api.list(lookup, new JsonListing(rules.idField(), false)).orElse(List.of()));
        } catch (ApiClient.UnreadableListing unreadable) {
            LoggerFactory.getLogger(ApiPost.class).warn("The lookup is of no use: {}", unreadable.getMessage());
            return Optional.empty();
        }
    }

    private Optional<PostedResource.Reading> undoUrl(PostedResource posted, int status, ExpectedRow.Origin byTable) {
        Optional<PostedResource.Reading> reading = posted.read();
        Optional<PostedResource.Reading> inDoubt = reading.filter(found -> found.url() == null);
        // The user's own undo request says what the id is of. So does a new row with that id in the resource's table.
        boolean explained = rules.undo() != null || (inDoubt.isPresent() && byTable == ExpectedRow.Origin.NEW);
        if (!explained
                || (inDoubt.isPresent() && status == 202 && (rules.lookup() != null || !posted.hasTrustedId()))) {
            return reading;
        }
        JsonResource resource = posted.resource();
        return undo.fill(posted.hasTrustedId() ? resource : JsonResource.of(resource.json(), rules.idField()))
                .map(filled -> new PostedResource.Reading(api.resolve(filled.path()), null))
                .or(() -> inDoubt);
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

    private @Nullable ExpectedRow expectedRow(SeededData seededData) {
        String name = rules.table();
        if (name == null || environment.findDatabase().isEmpty()) {
            return null;
        }
        Table table = environment
                .database()
                .inTransaction(session -> new SchemaReader(session, environment.catalog()).table(name));
        if (table.key().size() != 1) {
            throw LabelledMessage.of("Table " + table + " has no key of one column to match the id of " + rules.path())
                    .action("claim its rows with cleanup.rows instead")
                    .asIllegalArgument();
        }
        return seededData.expect(table);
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
