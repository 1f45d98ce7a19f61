package dev.greenroom.seed.internal.graph;

import dev.greenroom.database.internal.rules.Check;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** One value, which all the columns that foreign keys tie together share. That is how a tenant's key comes to agree everywhere. */
final class Cell {

    record Place(Draft row, String column) {

        /** Whether the value is made here, to tell this row from all others. */
        boolean identifies() {
            return !row.exists
                    && !row.rules.isReference(column)
                    && (row.rules.isUnique(List.of(column))
                            || row.rules.column(column).hasUniqueDefault());
        }
    }

    enum Origin {
        OPEN,
        /** The only value that the schema allows. */
        PINNED,
        GIVEN,
        EXISTING_ROW,

        GENERATED
    }

    final List<Place> places = new ArrayList<>();
    Origin origin = Origin.OPEN;

    @Nullable
    String value;

    Cell(Draft row, String column) {
        places.add(new Place(row, column));
    }

    void settle(@Nullable String text, Origin from) {
        value = text;
        origin = from;
    }

    boolean isOpen() {
        return origin == Origin.OPEN;
    }

    boolean isShared() {
        return places.size() > 1;
    }

    boolean identifiesANewRow() {
        return places.stream().anyMatch(Place::identifies);
    }

    boolean contradicts(Cell other) {
        return !isOpen() && !other.isOpen() && !Objects.equals(value, other.value);
    }

    /** Not if that would give two rows one key, or a new row the key of another. */
    boolean canJoin(Cell other) {
        return equals(other) || !(contradicts(other) || takesTheKeyOf(other) || other.takesTheKeyOf(this));
    }

    private boolean takesTheKeyOf(Cell other) {
        return identifiesANewRow() && (other.identifiesANewRow() || (isOpen() && !other.isOpen()));
    }

    void join(Cell other) {
        if (!equals(other)) {
            if (other.origin.compareTo(origin) > 0) {
                settle(other.value, other.origin);
            }
            places.addAll(other.places);
            other.places.forEach(place -> place.row().cells.put(place.column(), this));
        }
    }

    /** The checks that the other columns put on the value, as checks of this one. */
    List<Check> checksFor(Draft row, String column) {
        return places.stream()
                .filter(place -> !place.row().exists && !place.equals(new Place(row, column)))
                .flatMap(place -> place.row().rules.checksOf(place.column()).stream())
                .map(check -> check.on(column))
                .toList();
    }
}
