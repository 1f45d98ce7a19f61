package dev.greenroom.runtime.internal;

import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** Counts the tests that asked for a recycled page, and why some did not get one. */
public final class RecyclingSummary {

    private final Map<String, Integer> reasons = new TreeMap<>();
    private int asked;
    private int recycled;

    public static RecyclingSummary of(Run run) {
        return run.resources().state().shared(RecyclingSummary.class, RecyclingSummary::new);
    }

    public synchronized void recycled() {
        asked++;
        recycled++;
    }

    /** A worker's first page has no reason worth telling. */
    public synchronized void notRecycled(@Nullable String reason) {
        asked++;
        if (reason != null) {
            reasons.merge(reason, 1, Integer::sum);
        }
    }

    /** Returns an empty text if no test asked. */
    public synchronized String describe(boolean hasOtherJvms) {
        if (asked == 0) {
            return "";
        }
        return recycled + " of " + asked + (asked == 1 ? " page" : " pages") + (hasOtherJvms ? " in this JVM" : "")
                + reasons.entrySet().stream()
                        .max(Map.Entry.comparingByValue())
                        .map(most -> "\nMost common reason for a new one (" + most.getValue() + "): " + most.getKey())
                        .orElse("");
    }
}
