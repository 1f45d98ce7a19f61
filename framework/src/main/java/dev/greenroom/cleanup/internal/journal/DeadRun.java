package dev.greenroom.cleanup.internal.journal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a journal holds of a run that has died or ended.
 *
 * @param lastSeen for each database that the journal knows this of
 * @param problem why some of its entries cannot be read, with what to do about it
 */
public record DeadRun(
        String name,
        List<JournalEntry> entries,
        List<LastSeen> lastSeen,
        @Nullable String problem) {

    static DeadRun unreadable(String name, String problem) {
        return new DeadRun(name, List.of(), List.of(), problem);
    }
}
