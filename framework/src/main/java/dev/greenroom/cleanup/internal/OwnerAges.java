package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.inference.Ages;
import dev.greenroom.cleanup.internal.inference.AgesAfterwards;
import dev.greenroom.cleanup.internal.inference.AgesByOwner;
import dev.greenroom.cleanup.internal.inference.Sequences;
import dev.greenroom.cleanup.internal.inference.Snapshot;
import dev.greenroom.cleanup.internal.inference.SnapshotAges;
import dev.greenroom.cleanup.internal.ledger.Mark;
import dev.greenroom.cleanup.internal.undo.Undone;
import java.util.Collection;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Judges the rows around one owner's by its snapshot, and without one if it has none or has lost it. */
final class OwnerAges implements AgesByOwner, AutoCloseable {

    private final SeedingEnvironment environment;
    private final RunData run;
    private @Nullable Snapshot snapshot;
    private @Nullable SnapshotAges bySnapshot;
    private boolean ended;

    OwnerAges(SeedingEnvironment environment, RunData run) {
        this.environment = environment;
        this.run = run;
    }

    /** Must come before the rows in question are committed. */
    void rememberWhatExists() {
        if (snapshot == null) {
            run.sequences();
            snapshot = Snapshot.take(environment.database());
        }
    }

    SnapshotAges by(Snapshot before, Collection<String> stableKeyTables) {
        return new SnapshotAges(
                before,
                new Sequences(run.facts().sequences()),
                stableKeyTables,
                environment.settings().testOwnedTables(),
                run.removals()::contains);
    }

    private Optional<SnapshotAges> bySnapshot() {
        if (snapshot == null || ended || !snapshot.isOpen()) {
            return Optional.empty();
        }
        if (bySnapshot == null) {
            bySnapshot = by(snapshot, environment.settings().stableKeyTables());
        }
        return Optional.of(bySnapshot);
    }

    @Override
    public Optional<Ages> of(Mark mark, boolean waiting) {
        List<String> testOwned = environment.settings().testOwnedTables();
        if (ended) {
            return Optional.of(AgesAfterwards.byTheSettingAlone(sawAnOldRow() ? List.of() : testOwned));
        }
        return Optional.of(bySnapshot()
                .map(Ages.class::cast)
                .orElseGet(() ->
                        new AgesAfterwards(testOwned, new Sequences(run.facts().sequences()), null)));
    }

    boolean sawAnOldRow() {
        return bySnapshot != null && bySnapshot.hasSeenAnOldRow();
    }

    /** Whether a row that has lost its parent had none before the test either. */
    boolean isAsBefore(Undone.Detached row) {
        List<String> columns = row.reference().childColumns();
        return columns.stream()
                        .noneMatch(column -> row.child().table().column(column).hasDefault())
                && bySnapshot()
                        .filter(ages -> ages.wasNull(row.child(), columns))
                        .isPresent();
    }

    @Override
    public void close() {
        ended = true;
        if (snapshot != null) {
            snapshot.close();
        }
    }
}
