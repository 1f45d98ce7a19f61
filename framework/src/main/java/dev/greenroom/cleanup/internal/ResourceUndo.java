package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.Remark;
import dev.greenroom.http.internal.ApiClient;
import dev.greenroom.http.internal.ApiFailure;
import dev.greenroom.http.internal.JsonListing;
import dev.greenroom.http.internal.JsonResource;
import java.net.URI;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Deletes the API resource of a journal entry, with its rows if the entry names their table. */
final class ResourceUndo {

    private final EntryUndo undo;
    private final ApiClient api;
    private final UndoMode mode;
    private final UndoResult result;

    ResourceUndo(EntryUndo undo, ApiClient api, UndoResult result) {
        this.undo = undo;
        this.api = api;
        this.mode = undo.mode();
        this.result = result;
    }

    void delete(ResourceClaim resource, @Nullable RowClaim rows) {
        String url = resource.address();
        if (url == null) {
            lookUp(resource, rows);
            return;
        }
        if (rows != null) {
            // First what the API would trip over; and if an old row refers to this one, the API must not cascade to it.
            new RowUndo(undo, result).deleteBelow(rows);
            if (!result.isDone()) {
                return;
            }
        }
        try {
            if (mode.dryRun() || send(resource, api.restore(url), rows != null || mode.rowsAreRecorded())) {
                result.removed().add(url);
            }
        } catch (ApiFailure failure) {
            boolean apiHasNoUndo = failure.status() == 405 || failure.status() == 501;
            if ((rows == null && !mode.rowsAreRecorded()) || !apiHasNoUndo) {
                result.reasons()
                        .add(new LeftoverReason(
                                LeftoverReason.of(failure).reason(),
                                rows == null ? actionFor(failure, apiHasNoUndo) : ""));
                return;
            }
        }
        if (rows == null || mode.dryRun()) {
            undo.forget();
        } else {
            new RowUndo(undo, result).deleteAll(rows);
        }
    }

    private static String actionFor(ApiFailure failure, boolean apiHasNoUndo) {
        if (apiHasNoUndo) {
            return "name the API's own request with resource(path).undo(...), or the resource's table with table(...)";
        }
        return failure.status() == 409 || failure.status() == 500
                ? "if other rows refer to it, name its table with resource(path).table(...), and they are deleted first"
                : "";
    }

    /** Returns whether the resource was there. */
    private boolean send(ResourceClaim resource, URI url, boolean hasTable) {
        boolean found = api.sendUndo(resource.method(), url, resource.body());
        if (found) {
            undo.environment().summary().resources().incrementAndGet();
        }
        // With a table, the row is deleted anyway. After its test, a resource has had time to go by other means.
        if (!hasTable && !found && resource.doubt() != null) {
            result.remarks()
                    .add(Remark.possibly(
                            result.what(),
                            resource.method() + " found nothing there, and " + resource.doubt(),
                            "name the API's own request with resource(path).undo(...)"));
        } else if (!hasTable
                && !found
                && resource.role() != null
                && (!mode.testIsRunning() || api.hasSignedInAgain())) {
            result.remarks()
                    .add(Remark.possibly(
                            result.what(),
                            resource.method() + " found nothing there, but \"" + resource.role()
                                    + "\" may now be another user than the one who made it",
                            "look for it by hand; with resource(path).table(...), Greenroom deletes its row itself"));
        } else if (!hasTable && mode.testIsRunning()) {
            UndoRouteCheck.of(undo.environment().run()).note(api, resource, url, found);
        }
        return found;
    }

    private void lookUp(ResourceClaim resource, @Nullable RowClaim rows) {
        String lookup = resource.lookup();
        if (lookup == null) {
            undo.forget(); // no later sweep would know more
            result.remarks()
                    .add(new Remark(
                            result.what(),
                            requireNonNullElse(resource.doubt(), "the API never said what it had created, if anything"),
                            "look for it by hand; with resource(path).lookup(...), Greenroom finds it itself",
                            List.of()));
            return;
        }
        List<JsonResource> found = api.list(api.restore(lookup), new JsonListing(resource.idField(), false))
                .orElse(List.of());
        if (found.isEmpty()) {
            // While the test runs, the server may still be working on it.
            if (!mode.testIsRunning()) {
                undo.forget();
                if (resource.doubt() != null) {
                    result.remarks()
                            .add(Remark.possibly(
                                    result.what(),
                                    resource.doubt() + ", and its lookup has found nothing so far",
                                    "let the test wait until the resource exists"));
                }
            }
            return;
        }
        JsonResource only = found.get(0);
        Optional<UndoRequest.Filled> request =
                new UndoRequest(resource.method(), resource.template(), resource.body()).fill(only);
        if (found.size() > 1 || request.isEmpty()) {
            result.reasons()
                    .add(new LeftoverReason(
                            "its lookup " + lookup + " does not return exactly one object with the fields of "
                                    + resource.template(),
                            "delete it by hand, and make the lookup exact"));
            return;
        }
        delete(
                resource.at(
                        api.shorten(api.resolve(request.get().path())),
                        request.get().body(),
                        null),
                rows == null ? null : rows.seeded(requireNonNull(only.id())));
    }
}
