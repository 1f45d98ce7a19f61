package dev.greenroom.cleanup.internal;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.greenroom.cleanup.internal.journal.Journal;
import dev.greenroom.cleanup.internal.journal.JournalEntry;
import dev.greenroom.cleanup.internal.journal.Journals;
import dev.greenroom.cleanup.internal.journal.ResourceClaim;
import dev.greenroom.cleanup.internal.journal.RowClaim;
import dev.greenroom.cleanup.internal.rows.HighestKeyCheck;
import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.NewRowCheck;
import dev.greenroom.cleanup.internal.rows.RowRemoval;
import dev.greenroom.cleanup.internal.rows.SnapshotCheck;
import dev.greenroom.database.internal.Database;
import dev.greenroom.database.internal.SqlFailure;
import dev.greenroom.database.internal.SqlSession;
import dev.greenroom.http.internal.ApiFailure;
import dev.greenroom.http.internal.JsonFields;
import dev.greenroom.support.internal.Retries;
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
final class EntryUndo {

    private final SeedingEnvironment environment;
    private final Journals journals;
    private final Journal journal;
    private final JournalEntry entry;
    private final List<String> removed = new ArrayList<>();
    private NewRowCheck newRowCheck;
    private Predicate<JournalEntry> ours;
    private boolean dryRun;
    private boolean lastLook = true;

    /** With only the journal's marks for proof, and with all of the entry's run for its own. */
    EntryUndo(SeedingEnvironment environment, Journals journals, Journal journal, JournalEntry entry) {
        this.environment = environment;
        this.journals = journals;
        this.journal = journal;
        this.entry = entry;
        RowClaim rows = entry.rows();
        this.newRowCheck = new HighestKeyCheck(rows == null ? Map.of() : rows.marks(), testOwnedTables());
        this.ours = other -> other.run().equals(entry.run());
    }

    private Set<String> testOwnedTables() {
        RowClaim rows = entry.rows();
        return rows != null && rows.contested()
                ? Set.of()
                : Set.copyOf(environment.settings().testOwnedTables());
    }

    /** For a test that is still there to ask. Should its snapshot have lost its connection, the marks serve. */
    EntryUndo whileRunning(@Nullable SnapshotCheck snapshot) {
        NewRowCheck marks = newRowCheck;
        newRowCheck = (table, rows, seeded, now) -> {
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
    EntryUndo afterTheTest() {
        RowClaim rows = entry.rows();
        if (rows != null && rows.kind() == RowClaim.Kind.BROAD) {
            newRowCheck = new HighestKeyCheck(Map.of(), testOwnedTables());
        }
        return this;
    }

    EntryUndo dryRun(boolean wanted) {
        dryRun = wanted;
        return this;
    }

    /** Never throws: a failure is an obstacle. */
    UndoResult run() {
        List<LeftoverReason> reasons;
        try {
            ResourceClaim resource = entry.resource();
            reasons = resource == null
                    ? removeRows(requireNonNull(entry.rows()), false)
                    : removeResource(resource, entry.rows());
        } catch (RuntimeException e) {
            reasons = List.of(LeftoverReason.of(e));
        }
        return new UndoResult(entry.what() + ", made by " + entry.test(), removed, reasons);
    }

    private List<LeftoverReason> removeResource(ResourceClaim resource, @Nullable RowClaim rows) {
        if (resource.address() == null) {
            return lookUp(resource, rows);
        }
        if (rows != null) {
            // First what the API would trip over; and if an old row hangs on this one, the API must not cascade to it.
            List<LeftoverReason> reasons = removeRows(rows, true);
            if (!reasons.isEmpty()) {
                return reasons;
            }
        }
        try {
            if (dryRun || send(resource, environment.api().restore(resource.address()))) {
                removed.add(resource.address());
            }
        } catch (ApiFailure failure) {
            boolean apiHasNoUndo = failure.status() == 405 || failure.status() == 501;
            if (rows == null && (apiHasNoUndo || failure.status() == 409 || failure.status() == 500)) {
                return List.of(
                        new LeftoverReason(
                                LeftoverReason.of(failure).reason(),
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

    private boolean send(ResourceClaim resource, URI address) {
        boolean found =
                environment.api().sendPatiently(resource.method(), address).isPresent();
        // With a table, the row goes anyway. After its test, a resource has had time to go by other means.
        if (entry.rows() == null && !lastLook) {
            UndoRouteCheck.of(environment.run()).note(environment.api(), resource, address, found);
        }
        return found;
    }

    private List<LeftoverReason> lookUp(ResourceClaim resource, @Nullable RowClaim rows) {
        if (resource.lookup() == null) {
            forget(); // no later sweep would know more
            return List.of(new LeftoverReason(
                    "the API never said what it had created, if anything",
                    "look for it by hand; give the resource a lookup, and this cannot happen again"));
        }
        List<JsonNode> found = environment
                .api()
                .list(environment.api().restore(resource.lookup()), resource.idField())
                .orElse(List.of());
        if (found.isEmpty()) {
            return lastLook ? forget() : List.of();
        }
        Optional<String> path = JsonFields.expand(resource.template(), found.get(0));
        Optional<String> id = JsonFields.field(found.get(0), resource.idField());
        if (found.size() > 1 || path.isEmpty() || id.isEmpty()) {
            return List.of(new LeftoverReason(
                    "its lookup " + resource.lookup() + " does not give exactly one object with the field "
                            + resource.idField(),
                    "remove it by hand, and make the lookup exact"));
        }
        return removeResource(
                resource.at(environment.api().shorten(environment.api().resolve(path.get()))),
                rows == null ? null : rows.seeded(id.get()));
    }

    private List<LeftoverReason> removeRows(RowClaim claim, boolean onlyBelow) {
        Database database = environment.database();
        boolean forgetsWithRows = journal.isTransactional() && !onlyBelow && !dryRun;
        UndoResult outcome = Retries.of(() -> database.inTransaction(session -> {
            RowRemoval removal =
                    RowRemoval.begin(session, newRowCheck, journals.seededByOthers(database, session, ours));
            if (journal.isTransactional() || wasCommitted(claim, session)) {
                removal.add(claim);
            }
            List<LeftoverReason> reasons = removal.plan();
            if (onlyBelow) {
                removal.spareRoots();
            }
            if (!dryRun) {
                removal.delete();
            }
            if (reasons.isEmpty() && forgetsWithRows) {
                journal.forget(entry, session);
            }
            return new UndoResult(entry.what(), UndoResult.inWords(removal.counts()), reasons);
        }));
        removed.addAll(outcome.removed());
        return outcome.isDone() && !onlyBelow && !forgetsWithRows ? forget() : outcome.reasons();
    }

    /** A file is written before the commit. If that never came, a row with the same key is someone else's. */
    private static boolean wasCommitted(RowClaim claim, SqlSession session) {
        if (claim.transaction() == 0) {
            return true;
        }
        String status = session.one(String.class, "SELECT coalesce(txid_status(?), 'committed')", claim.transaction());
        if (status.equals("in progress")) {
            throw new IllegalStateException("the transaction that seeded it has not ended yet");
        }
        return status.equals("committed");
    }

    private List<LeftoverReason> forget() {
        if (!dryRun) {
            journal.forget(entry, null);
        }
        return List.of();
    }
}
