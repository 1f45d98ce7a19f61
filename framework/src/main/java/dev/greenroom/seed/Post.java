package dev.greenroom.seed;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.ApiClient;
import dev.greenroom.cleanup.internal.ApiFailure;
import dev.greenroom.cleanup.internal.Claim;
import dev.greenroom.cleanup.internal.Entry;
import dev.greenroom.cleanup.internal.Json;
import dev.greenroom.cleanup.internal.Ledger;
import dev.greenroom.cleanup.internal.Remote;
import dev.greenroom.cleanup.internal.Stage;
import dev.greenroom.cleanup.internal.UndoRequest;
import dev.greenroom.database.internal.Catalogue;
import dev.greenroom.database.internal.Table;
import dev.greenroom.env.internal.Explanation;
import dev.greenroom.env.internal.Secrets;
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
final class Post {

    record Rules(
            String path,
            String idField,
            @Nullable UndoRequest undo,
            @Nullable String table,
            @Nullable String lookup) {}

    private final Stage stage;
    private final ApiClient api;
    private final Rules rules;
    private final UndoRequest undo;
    private final String body;

    Post(Stage stage, Rules rules, String body) {
        this.stage = stage;
        this.api = stage.api();
        this.rules = rules;
        this.undo = requireNonNullElse(rules.undo(), UndoRequest.deleteBelow(rules.path(), rules.idField()));
        this.body = body;
    }

    ApiReply send() {
        Ledger ledger = Ledger.current(stage, "ApiSeeder");
        HttpRequest request = api.request("POST", api.resolve(rules.path()), body);
        Claim rows = expectedRow(ledger);
        URI lookup = lookup();
        // What the lookup finds beforehand is not the test's, and would be taken for it.
        List<JsonNode> existing =
                lookup == null ? List.of() : api.list(lookup, rules.idField()).orElse(List.of());
        Remote remote = new Remote(
                api.identity(),
                undo.method(),
                null,
                undo.template(),
                rules.idField(),
                lookup == null || !existing.isEmpty() ? null : api.shorten(lookup));

        // Journal first: a crash must leave a record without a resource, never the reverse.
        Entry intent = ledger.add("POST " + rules.path(), rows, remote);
        HttpResponse<String> reply;
        try {
            reply = api.send(request, secretsIn(Json.parse(body)).toList());
        } catch (ApiFailure failure) {
            if (!failure.leavesDoubt()) {
                ledger.withdraw(intent);
            }
            throw failure;
        }

        URI address = addressOf(reply);
        String id = Json.field(Json.parse(reply.body()), rules.idField())
                .orElseGet(() -> UriUtils.decode(address.getRawPath().replaceAll("^.*/([^/]+)/*$", "$1"), UTF_8));
        if (existing.stream().anyMatch(old -> Json.field(old, rules.idField()).equals(Optional.of(id)))) {
            ledger.withdraw(intent);
        } else {
            ledger.settle(intent, api.shorten(address), id);
        }
        return new ApiReply(id, reply.body(), stage.json());
    }

    private @Nullable Claim expectedRow(Ledger ledger) {
        String name = rules.table();
        if (name == null || stage.findDatabase().isEmpty()) {
            return null;
        }
        Table table = stage.database().inTransaction(session -> new Catalogue(session).table(name));
        if (table.key().size() != 1) {
            throw Explanation.of("Table " + table + " has no key of one column to match the id of " + rules.path())
                    .action("claim its rows with cleanup.rows instead")
                    .asIllegalArgument();
        }
        return ledger.claim(table, Claim.Kind.EXPECTED, table.key(), List.of(List.of()), 0);
    }

    private @Nullable URI lookup() {
        String template = rules.lookup();
        return template == null
                ? null
                : api.resolve(Json.expand(template, Json.parse(body))
                        .orElseThrow(() -> Explanation.of("The body lacks a field that the lookup needs")
                                .line("Lookup", template)
                                .asIllegalArgument()));
    }

    private URI addressOf(HttpResponse<String> reply) {
        Optional<URI> byId =
                Json.expand(undo.template(), Json.parse(reply.body())).map(api::resolve);
        Optional<URI> location = reply.headers()
                .firstValue("Location")
                .flatMap(header -> locate(reply.uri(), header))
                // Behind a proxy, an application names the same resource under a host of its own.
                .filter(found -> api.isOwn(found)
                        || byId.filter(own -> own.getRawPath().endsWith(found.getRawPath()))
                                .isEmpty());
        return (rules.undo() == null ? location.or(() -> byId) : byId)
                .orElseThrow(() -> Explanation.of(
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
                node.valueStream().flatMap(Post::secretsIn));
    }
}
