package dev.greenroom.cleanup.internal.undo;

import dev.greenroom.cleanup.internal.rows.Obstacle;
import dev.greenroom.cleanup.internal.rows.StoredRow;
import dev.greenroom.database.internal.SqlFailure;
import java.util.List;

/** The database has refused some rows, or writing them would harm others. */
final class Refusal extends IllegalStateException {

    private final transient Obstacle obstacle;
    private final transient List<StoredRow> harmed;

    Refusal(Obstacle obstacle, List<StoredRow> harmed) {
        super(obstacle.reason());
        this.obstacle = obstacle;
        this.harmed = harmed;
    }

    Refusal(Obstacle obstacle) {
        this(obstacle, List.of());
    }

    /** Throws a failure that is only temporary, since that says nothing about the rows. */
    static Refusal of(SqlFailure failure) {
        if (failure.isTemporary()) {
            throw failure;
        }
        // PostgreSQL quotes the values that it refuses.
        return new Refusal(
                Obstacle.blocked(String.valueOf(failure.getMessage()).replaceFirst("(?s): (Key |\").*", "")));
    }

    Refusal about(String row) {
        return new Refusal(new Obstacle(row + ": " + obstacle.reason(), obstacle.action(), obstacle.lasting()), harmed);
    }

    Obstacle obstacle() {
        return obstacle;
    }

    List<StoredRow> harmed() {
        return harmed;
    }
}
