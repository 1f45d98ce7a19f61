package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.Sequences;
import dev.greenroom.cleanup.internal.ledger.Note;
import dev.greenroom.cleanup.internal.ledger.ResourceClaim;
import dev.greenroom.cleanup.internal.ledger.RowClaim;
import dev.greenroom.cleanup.internal.rows.Leftover;
import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.ApiFailure;
import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.http.internal.JsonListing;
import dev.greenroom.http.internal.JsonResource;
import java.net.URI;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Deletes the API resource of a note, and forgets the note unless a later try may do better. */
final class ResourceRemoval {

    /** When that happens, which decides what an answer can be taken for. */
    enum Moment {
        TEST,
        END_OF_THE_RUN,
        SWEEP
    }

    private static final String NAME_THE_REQUEST = "name the API's own request with resource(path).undo(...)";

    private final SeedingEnvironment environment;
    private final Takeback takeback;
    private final Moment moment;
    private Note note;
    private ApiClient api;
    private @Nullable String removed;

    ResourceRemoval(SeedingEnvironment environment, Takeback takeback, Note note, Moment moment) {
        this.environment = environment;
        this.takeback = takeback;
        this.note = note;
        this.moment = moment;
        this.api = environment.api();
    }

    /** The URL that it has deleted, or in a dry run would. */
    Optional<String> removed() {
        return Optional.ofNullable(removed);
    }

    /** Never throws: a failure is a leftover. */
    Optional<Leftover> run() {
        ResourceClaim resource = requireNonNull(note.request());
        if (!resource.api().equals(api.identity())) {
            return blocked("it was made through another API: " + resource.api(), "sweep with the settings of that API");
        }
        if (resource.role() == null) {
            api = api.withoutRole();
        } else if (!resource.role().equals(api.role())) {
            // To anybody else, the API may answer 404 for a resource that is still there.
            return blocked(
                    "it was made as the role \"" + resource.role() + "\", and no session is stored",
                    "run any test that seeds through the API as that role, which sweeps it first");
        }
        try {
            return resource.address() == null ? lookUp(resource) : delete(resource, resource.address());
        } catch (RuntimeException e) {
            return Optional.of(new Leftover(note.describe(), Obstacle.of(e)));
        }
    }

    private Optional<Leftover> blocked(String reason, String action) {
        return Optional.of(new Leftover(note.describe(), Obstacle.forNow(reason, action)));
    }

    private Optional<Leftover> possibly(String reason, String action) {
        takeback.entries().forget(note);
        return Optional.of(Leftover.possibly(note.describe(), reason, action));
    }

    private Optional<Leftover> delete(ResourceClaim resource, String address) {
        URI url = api.restore(address);
        List<Obstacle> inTheWay = takeback.clearBelow(note);
        if (inTheWay.stream().anyMatch(Obstacle::lasting) && !takeback.isDry()) {
            takeback.entries().forget(note); // once its rows are given up, a sweep would see nothing in the way
        }
        if (!inTheWay.isEmpty()) {
            return Optional.of(new Leftover(note.describe(), inTheWay));
        }
        String doubt = echoedBy(resource).isEmpty()
                ? requireNonNullElse(resource.doubt(), "only its id is known")
                : resource.doubt();
        if (moment == Moment.SWEEP && note.isRecorded() && doubt != null) {
            takeback.entries().forget(note); // its recorded rows have been undone already
            return api.tryGet(url)
                    .flatMap(stillThere -> possibly(
                            "it is still there, and may be an older one: " + doubt,
                            "if it is the test's, delete it by hand"));
        }
        if (moment == Moment.SWEEP && isAnotherOneNow(resource, url)) {
            return possibly(
                    "what is at that URL now has none of the values that were posted",
                    "if it is the test's, delete it by hand");
        }
        if (takeback.isDry()) {
            removed = address;
            return Optional.empty();
        }
        boolean repeatable = ApiClient.isIdempotent(resource.method());
        if (!repeatable) {
            // Ledger first: after a crash, nobody may send it again.
            takeback.entries().put(note.with(note.what(), resource.sent(), note.hasRows()));
        }
        try {
            return answered(resource, url, api.sendUndo(resource.method(), url, resource.body()), address);
        } catch (ApiFailure failure) {
            boolean apiHasNoUndo = failure.status() == 405 || failure.status() == 501;
            if (apiHasNoUndo && note.hasRows()) {
                takeback.entries().forget(note);
                return Optional.empty();
            }
            String reason = Obstacle.of(failure).reason();
            if (!repeatable && !apiHasNoUndo && failure.leavesDoubt()) {
                return possibly(
                        reason, "see whether that request took effect; it is not sent again, since it may have");
            }
            if (!repeatable) {
                takeback.entries().put(note);
            }
            return blocked(reason, note.rows() == null ? actionFor(failure, apiHasNoUndo) : "");
        }
    }

    private static List<String> echoedBy(ResourceClaim resource) {
        return requireNonNullElse(resource.echoed(), List.of());
    }

    /** After a reload of its data, the API may have given the same id to somebody else's resource. */
    private boolean isAnotherOneNow(ResourceClaim resource, URI url) {
        List<String> echoed = echoedBy(resource);
        return !echoed.isEmpty()
                && resource.method().equals("DELETE")
                && api.tryGet(url)
                        .map(response -> JsonFields.parse(response.body()))
                        .filter(json -> json.isObject() && Collections.disjoint(JsonFields.textsIn(json), echoed))
                        .isPresent();
    }

    private static String actionFor(ApiFailure failure, boolean apiHasNoUndo) {
        if (apiHasNoUndo) {
            return NAME_THE_REQUEST + ", or the resource's table with table(...)";
        }
        return failure.status() == 409 || failure.status() == 500
                ? "if other rows refer to it, name its table with resource(path).table(...), and they are deleted first"
                : "";
    }

    /** A row that is in the ledger is deleted anyway. After its test, a resource has had time to go by other means. */
    private Optional<Leftover> answered(ResourceClaim resource, URI url, boolean found, String address) {
        if (found) {
            environment.summary().resources().incrementAndGet();
            removed = address;
        } else if (!note.hasRows() && resource.doubt() != null) {
            return possibly(resource.method() + " found nothing there, and " + resource.doubt(), NAME_THE_REQUEST);
        } else if (!note.hasRows() && resource.role() != null && (moment != Moment.TEST || api.hasSignedInAgain())) {
            return possibly(
                    resource.method() + " found nothing there, but \"" + resource.role()
                            + "\" may now be another user than the one who made it",
                    "look for it by hand; with resource(path).table(...), Greenroom deletes its row itself");
        }
        if (!note.hasRows() && moment == Moment.TEST) {
            RouteCheck.of(environment).note(api, resource, url, found);
        }
        takeback.entries().forget(note);
        return Optional.empty();
    }

    private Optional<Leftover> lookUp(ResourceClaim resource) {
        String lookup = resource.lookup();
        if (lookup == null) {
            takeback.entries().forget(note); // no later sweep would know more
            return Optional.of(
                    new Leftover(
                            note.describe(),
                            Obstacle.forGood(
                                    requireNonNullElse(
                                            resource.doubt(), "the API never said what it had created, if anything"),
                                    "look for it by hand; with resource(path).lookup(...) or table(...), Greenroom finds it itself")));
        }
        List<JsonResource> found = api.list(api.restore(lookup), new JsonListing(resource.idField(), false))
                .orElse(List.of());
        if (found.isEmpty()) {
            if (moment == Moment.TEST) {
                return blocked("the server may still be working on the request", "");
            }
            takeback.entries().forget(note);
            return Optional.ofNullable(resource.doubt())
                    .map(doubt -> Leftover.possibly(
                            note.describe(),
                            doubt + ", and its lookup has found nothing so far",
                            "let the test wait until the resource exists"));
        }
        JsonResource only = found.get(0);
        Optional<UndoRequest.Filled> request =
                new UndoRequest(resource.method(), resource.template(), resource.body()).fill(only);
        if (found.size() > 1 || request.isEmpty()) {
            return blocked(
                    "its lookup " + lookup + " does not return exactly one object with the fields of "
                            + resource.template(),
                    "delete it by hand, and make the lookup exact");
        }
        String address = api.shorten(api.resolve(request.get().path()));
        RowClaim table = note.rows();
        if (table != null) {
            takeback.claim(
                    table.withValue(requireNonNull(only.id()))::find,
                    note.mark(),
                    Ages.newUnlessIssuedBefore(Sequences.UNKNOWN),
                    false);
        }
        note = note.with(note.what(), resource.at(address, request.get().body(), null, List.of()), table != null);
        return delete(requireNonNull(note.request()), address);
    }
}
