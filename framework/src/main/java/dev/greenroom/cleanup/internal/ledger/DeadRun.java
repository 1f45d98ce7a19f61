package dev.greenroom.cleanup.internal.ledger;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a ledger holds of a run that has died or ended.
 *
 * @param name where that is, for people
 * @param notes newest first
 * @param lastSeen null if that is not known
 * @param problem why some of its entries cannot be read, with what to do about it
 */
public record DeadRun(
        String name,
        String tag,
        Entries entries,
        List<Note> notes,
        @Nullable LastSeen lastSeen,
        @Nullable String problem) {

    /** A file may also list the resources of other environments. */
    public boolean isInAFile() {
        return !name.equals("run " + tag);
    }
}
