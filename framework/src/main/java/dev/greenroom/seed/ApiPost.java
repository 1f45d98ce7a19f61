package dev.greenroom.seed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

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
import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.support.internal.LabelledMessage;
import dev.greenroom.support.internal.Secrets;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;
import org.springframework.web.util.UriUtils;
import tools.jackson.databind.JsonNode;

/** One POST, from the note of intent in the journal to the note of how to undo it. */
final class ApiPost {

    record Rules(
            String path,
            String idField,
            @Nullable UndoRequest undo,
            @Nullable String table,
            @Nullable String lookup) {}

    private final SeedingEnvironment environment;
    private final ApiClient api;
    private final Rules rules;
    private final UndoRequest undo;
    private final String body;

    ApiPost(SeedingEnvironment environment, Rules rules, String body) {
        this.environment = environment;
        this.api = environment.api();
        this.rules = rules;
        this.undo = requireNonNullElse(rules.undo(), UndoRequest.deleteBelow(rules.path(), rules.idField()));
        this.body = body;
    }

    ApiReply send() {
        SeededData seededData = SeededData.current(environment, "ApiSeeder");
        HttpRequest request = api.request("POST", api.resolve(rules.path()), body);
        RowClaim rows = expectedRow(seededData);
        URI lookup = lookup();
        // What the lookup finds beforehand is not the test's, and would be taken for it.
        List<JsonNode> existing =
                lookup == null ? List.of() : api.list(lookup, rules.idField()).orElse(List.of());
        ResourceClaim remote = new ResourceClaim(
                api.identity(),
                undo.method(),
                null,
                undo.template(),
                rules.idField(),
                lookup == null || !existing.isEmpty() ? null : api.shorten(lookup));

        // Journal first: a crash must leave a record without a resource, never the reverse.
        JournalEntry intent = seededData.add("POST " + rules.path(), rows, remote);
        HttpResponse<String> reply;
        try {
            reply = api.send(request, secretsIn(JsonFields.parse(body)).toList());
        } catch (ApiFailure failure) {
            if (!failure.leavesDoubt()) {
                seededData.withdraw(intent);
            }
            throw failure;
        }

        URI address = addressOf(reply);
        String id = JsonFields.field(JsonFields.parse(reply.body()), rules.idField())
                .orElseGet(() -> UriUtils.decode(address.getRawPath().replaceAll("^.*/([^/]+)/*$", "$1"), UTF_8));
        if (existing.stream()
                .anyMatch(old -> JsonFields.field(old, rules.idField()).equals(Optional.of(id)))) {
            seededData.withdraw(intent);
        } else {
            seededData.settle(intent, api.shorten(address), id);
        }
        return new ApiReply(id, reply.body(), environment.json());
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
        return seededData.claim(table, RowClaim.Kind.EXPECTED, table.key(), List.of(List.of()), 0);
    }

    private @Nullable URI lookup() {
        String template = rules.lookup();
        return template == null
                ? null
                : api.resolve(JsonFields.expand(template, JsonFields.parse(body))
                        .orElseThrow(() -> LabelledMessage.of("The body lacks a field that the lookup needs")
                                .line("Lookup", template)
                                .asIllegalArgument()));
    }

    private URI addressOf(HttpResponse<String> reply) {
        Optional<URI> byId = JsonFields.expand(undo.template(), JsonFields.parse(reply.body()))
                .map(api::resolve);
        Optional<URI> location = reply.headers()
                .firstValue("Location")
                .flatMap(header -> locate(reply.uri(), header))
                // Behind a proxy, an application names the same resource under a host of its own.
                .filter(found -> api.isOwn(found)
                        || byId.filter(own -> own.getRawPath().endsWith(found.getRawPath()))
                                .isEmpty());
        return (rules.undo() == null ? location.or(() -> byId) : byId)
                .orElseThrow(() -> LabelledMessage.of(
                                "POST " + reply.uri() + " succeeded, but its reply does not say how to undo it")
                        .line("Undo", undo.method() + " " + undo.template())
                        .line(
                                "Body",
                                reply.body().isEmpty()
                                        ? "empty"
                                        : StringUtils.truncate(Secrets.mask(reply.body()), 500))
                        .action(
                                reply.body().isEmpty()
                                        ? "have the API answer with the id or a Location header; or claim the row with cleanup.rows, and post with APIRequestContext"
                                        : "name the id with resource(path).idField(...), or the whole request with undo(...)")
                        .asIllegalState());
    }

    /** Empty for the collection itself or anything above it: a DELETE there would take others' data. */
    private static Optional<URI> locate(URI collection, String header) {
        try {
            URI found = collection.resolve(new URI(header)).normalize();
            if (!String.valueOf(found.getScheme()).matches("(?i)https?") || found.getRawPath() == null) {
                return Optional.empty();
            }
            return (collection.getRawPath() + "/")
                            .startsWith(StringUtils.trimTrailingCharacter(found.getRawPath(), '/') + "/")
                    ? Optional.empty()
                    : Optional.of(found);
        } catch (URISyntaxException malformed) {
            return Optional.empty();
        }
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
