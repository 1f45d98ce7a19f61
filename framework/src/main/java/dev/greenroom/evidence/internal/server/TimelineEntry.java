package dev.greenroom.evidence.internal.server;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * One line of a timeline as it is shown, with secrets masked. It is stored as JSON, for the report.
 *
 * @param kind {@code step}, {@code request}, {@code sql}, {@code log}, {@code exception} or {@code note}
 * @param at milliseconds since the test began
 * @param times how often one request ran this statement, if that was often enough to suggest an N+1 problem, and otherwise 0
 */
public record TimelineEntry(
        String kind,
        long at,
        @Nullable Long millis,
        String title,
        String detail,
        boolean failed,
        int times,
        List<TimelineEntry> entries) {}
