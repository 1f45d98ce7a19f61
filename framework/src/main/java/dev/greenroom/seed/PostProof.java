package dev.greenroom.seed;

import dev.greenroom.cleanup.internal.ExpectedRow;
import dev.greenroom.cleanup.internal.SeededData;
import dev.greenroom.http.internal.JsonResource;
import java.util.List;
import java.util.Optional;

/**
 * What shows whether a POST has made the resource that it answered with. An API may just as well return one that existed.
 *
 * @param foundBefore what the lookup found before the request; empty if it could not be read
 * @param echoesTag whether the response repeats a value of the request that is unique to this run
 */
record PostProof(
        int status,
        String id,
        boolean hasOwnUndo,
        boolean hasLookup,
        Optional<List<JsonResource>> foundBefore,
        ExpectedRow.Origin byTable,
        SeededData.Inserts inserts,
        boolean echoesTag) {

    /** Whether it is known to have made nothing. A response that is not {@code certain} of its resource may be about any other. */
    boolean madeNothing(boolean certain) {
        boolean old = byTable == ExpectedRow.Origin.OLD
                || foundBefore.stream().flatMap(List::stream).anyMatch(found -> id.equals(found.id()));
        return (old && certain && status / 100 == 2)
                || (insertedNothing() && status != 201 && !hasOwnUndo && !wasMissing());
    }

    /** Whether what it inserted goes with the test's recorded changes, whatever becomes of the undo request. */
    boolean rowsAreRecorded() {
        return inserts == SeededData.Inserts.THE_RESOURCE || inserts == SeededData.Inserts.OTHER_ROWS;
    }

    /** After a 202, the rows may be yet to come. */
    private boolean insertedNothing() {
        return inserts == SeededData.Inserts.NONE && status != 202;
    }

    private boolean wasMissing() {
        return hasLookup && foundBefore.filter(List::isEmpty).isPresent();
    }

    /** What a sweep, which cannot take its own request back, has to know even though the resource counts as made. */
    Optional<String> reservation() {
        return inserts == SeededData.Inserts.OTHER_ROWS && byTable != ExpectedRow.Origin.NEW && !wasMissing()
                ? Optional.of("no row that the request inserted has its id")
                : Optional.empty();
    }

    /** Why the resource must not be deleted at the response's word, if anything. Its lookup may still find it. */
    Optional<String> doubt() {
        String answer = "the API answered " + status + (id.isEmpty() ? "" : " with the id " + id);
        if (insertedNothing()) {
            return Optional.of(answer + ", but the application inserted no row for it");
        }
        if (status == 201 || inserts == SeededData.Inserts.THE_RESOURCE || byTable == ExpectedRow.Origin.NEW) {
            return Optional.empty();
        }
        if (byTable == ExpectedRow.Origin.IN_DOUBT
                || byTable == ExpectedRow.Origin.OLD
                || (hasLookup && !wasMissing())) {
            return Optional.of(answer + ", and neither its table nor its lookup shows that it did not exist before");
        }
        // A redirect leads to a page, which need not be the resource.
        boolean shown = hasOwnUndo || (status / 100 == 2 && (wasMissing() || echoesTag));
        return shown
                ? Optional.empty()
                : Optional.of(answer + ", and nothing shows that the request made that resource");
    }
}
