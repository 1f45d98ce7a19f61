package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.Session;
import dev.greenroom.database.internal.SqlFailure;
import java.net.URI;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import tools.jackson.databind.JsonNode;

/** Carries out one entry of a journal, for the test that made it or for a sweep, and forgets it if nothing is left. */
final class Undo {

    private final Stage stage;
    private final Journals journals;
    private final Journal journal;
    private final Entry entry;
    private final List<String> removed = new ArrayList<>();
    private Proof proof;
    private Predicate<Entry> ours;
    private boolean dryRun;
    private boolean lastLook = true;

    /** With only the journal's marks for proof, and with all of the entry's run for its own. */
    Undo(Stage stage, Journals journals, Journal journal, Entry entry) {
        this.stage = stage;
        this.journals = journals;
        this.journal = journal;
        this.entry = entry;
        Claim rows = entry.rows();
        this.proof = new Marks(rows == null ? Map.of() : rows.marks(), testOwnedTables());
        this.ours = other -> other.run().equals(entry.run());
    }

    private Set<String> testOwnedTables() {
        Claim rows = entry.rows();
        return rows != null && rows.contested()
                ? Set.of()
                : Set.copyOf(stage.settings().testOwnedTables());
    }

    /** For a test that is still there to ask. Should its snapshot have lost its connection, the marks serve. */
    Undo whileRunning(@Nullable Snapshot snapshot) {
        Proof marks = proof;
        proof = (table, rows, seeded, now) -> {
            try {
                return requireNonNullElse(snapshot, marks).doubts(table, rows, seeded, now);
            } catch (SqlFailure lost) {
                return marks.doubts(table, rows, seeded, now);
            }
        };
        ours = ours.and(other -> other.owner() == entry.owner());
        lastLook = false;
        return this;
    }

    /** Once its test is over, others may have made rows that match a broad claim, and they would look just as new. */
    Undo afterTheTest() {
        Claim rows = entry.rows();
        if (rows != null && rows.kind() == Claim.Kind.BROAD) {
            proof = new Marks(Map.of(), testOwnedTables());
        }
        return this;
    }

    Undo dryRun(boolean wanted) {
        dryRun = wanted;
        return this;
    }

    /** Never throws: a failure is an obstacle. */
    Outcome run() {
        List<Obstacle> obstacles;
        try {
            Remote resource = entry.resource();
            obstacles = resource == null
                    ? removeRows(requireNonNull(entry.rows()), false)
                    : removeResource(resource, entry.rows());
        } catch (RuntimeException e) {
            obstacles = List.of(Obstacle.of(e));
        }
        return new Outcome(entry.what() + ", made by " + entry.test(), removed, obstacles);
    }

    private List<Obstacle> removeResource(Remote resource, @Nullable Claim rows) {
        if (resource.address() == null) {
            return lookUp(resource, rows);
        }
        if (rows != null) {
            // First what the API would trip over; and if an old row hangs on this one, the API must not cascade to it.
            List<Obstacle> obstacles = removeRows(rows, true);
            if (!obstacles.isEmpty()) {
                return obstacles;
            }
        }
        try {
            if (dryRun || send(resource, stage.api().restore(resource.address()))) {
                removed.add(resource.address());
            }
        } catch (ApiFailure failure) {
            boolean apiHasNoUndo = failure.status() == 405 || failure.status() == 501;
            if (rows == null && (apiHasNoUndo || failure.status() == 409 || failure.status() == 500)) {
                return List.of(
                        new Obstacle(
                                Obstacle.of(failure).reason(),
                                apiHasNoUndo
                                        ? "name the API's own request with resource(path).undo(...), or the resource's table with table(...)"
                                        : "if other rows refer to it, name its table with resource(path).table(...), and they are removed first"));
            }
            if (rows == null || !apiHasNoUndo) {
                throw failure;
            }
        }
        return rows == null || dryRun ? forget() : removeRows(rows, false);
    }

    private boolean send(Remote resource, URI address) {
        boolean found = stage.api().sendPatiently(resource.method(), address).isPresent();
        // With a table, the row goes anyway. After its test, a resource has had time to go by other means.
        if (entry.rows() == null && !lastLook) {
            UndoRoutes.ofRun().note(stage.api(), resource, address, found);
        }
        return found;
    }

    private List<Obstacle> lookUp(Remote resource, @Nullable Claim rows) {
        if (resource.lookup() == null) {
            forget(); // no later sweep would know more
            return List.of(new Obstacle(
                    "the API never said what it had created, if anything",
                    "look for it by hand; give the resource a lookup, and this cannot happen again"));
        }
        List<JsonNode> found = stage.api()
                .list(stage.api().restore(resource.lookup()), resource.idField())
                .orElse(List.of());
        if (found.isEmpty()) {
            return lastLook ? forget() : List.of();
        }
        Optional<String> path = Json.expand(resource.template(), found.get(0));
        Optional<String> id = Json.field(found.get(0), resource.idField());
        if (found.size() > 1 || path.isEmpty() || id.isEmpty()) {
            return List.of(new Obstacle(
                    "its lookup " + resource.lookup() + " does not give exactly one object with the field "
                            + resource.idField(),
                    "remove it by hand, and make the lookup exact"));
        }
        return removeResource(
                resource.at(stage.api().shorten(stage.api().resolve(path.get()))),
                rows == null ? null : rows.seeded(id.get()));
    }

    private List<Obstacle> removeRows(Claim claim, boolean onlyBelow) {
        Database database = stage.database();
        boolean forgetsWithRows = journal.isTransactional() && !onlyBelow && !dryRun;
        Outcome outcome = Retries.of(() -> database.inTransaction(session -> {
            RowRemoval removal = new RowRemoval(session, proof, journals.seededByOthers(database, session, ours));
            if (journal.isTransactional() || wasCommitted(claim, session)) {
                removal.add(claim);
            }
            List<Obstacle> obstacles = removal.plan();
            if (onlyBelow) {
                removal.spareRoots();
            }
            if (!dryRun) {
                removal.delete();
            }
            if (obstacles.isEmpty() && forgetsWithRows) {
                journal.forget(entry, session);
            }
            return new Outcome(entry.what(), Outcome.inWords(removal.counts()), obstacles);
        }));
        removed.addAll(outcome.removed());
        return outcome.isDone() && !onlyBelow && !forgetsWithRows ? forget() : outcome.obstacles();
    }

    /** A file is written before the commit. If that never came, a row with the same key is someone else's. */
    private static boolean wasCommitted(Claim claim, Session session) {
        if (claim.transaction() == 0) {
            return true;
        }
        String status = session.one(String.class, "SELECT coalesce(txid_status(?), 'committed')", claim.transaction());
        if (status.equals("in progress")) {
            throw new IllegalStateException("the transaction that seeded it has not ended yet");
        }
        return status.equals("committed");
    }

    private List<Obstacle> forget() {
        if (!dryRun) {
            journal.forget(entry, null);
        }
        return List.of();
    }
}
