package dev.greenroom.inspect;

import java.util.ArrayList;
import java.util.EnumSet;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Reads what Playwright logged about a failed call. All knowledge of the log's wording is here. */
final class CallLog {

    /** What made Playwright try an action again. */
    enum Obstacle {
        NOT_VISIBLE("element is not visible|element is inside a hidden frame, retrying"),
        NOT_ENABLED("element is not enabled"),
        NOT_EDITABLE("element is not editable"),
        NOT_STABLE("element is not stable"),
        OUT_OF_VIEWPORT("element is outside of the viewport"),
        INTERCEPTED("<.* intercepts pointer events"),
        NO_OPTION("did not find some options"),
        DISABLED_OPTION("option being selected is not enabled"),
        DETACHED("element was detached from the DOM, retrying");

        private final Pattern wording;

        Obstacle(String wording) {
            this.wording = Pattern.compile(wording, Pattern.DOTALL | Pattern.CASE_INSENSITIVE);
        }

        /** Also reads the error of a forced action, which is not tried again. */
        static Optional<Complaint> in(String entry) {
            return Stream.of(values())
                    .filter(obstacle -> obstacle.wording.matcher(entry).matches())
                    .findFirst()
                    .map(obstacle -> new Complaint(obstacle, entry));
        }
    }

    record Complaint(Obstacle obstacle, String words) {}

    private static final String LOOKUP = "waiting for (locator|getBy\\w+|frameLocator)\\(.*";
    private static final String RESOLVED = "locator resolved to .*";
    private static final String PERFORMING = "performing .* action";
    private static final String HANDLER_STARTED = "found (.*), intercepting action to run the handler";
    private static final String HANDLER_WAITS = "locator handler has finished, waiting for .* to be hidden";
    private static final String HANDLER_ENDED = "interception handler has finished, continuing";

    /** Those about the last element that the call looked for, without the runs of locator handlers that have ended. */
    private final List<String> entries = new ArrayList<>();

    private int lookups;

    CallLog(List<String> log) {
        for (String formatted : log) {
            String entry = formatted.replaceFirst("^\\s*(-|\\d+ ×) ", "");
            if (is(entry, LOOKUP)) {
                lookups++;
                entries.clear();
            } else if (entry.equals(HANDLER_ENDED)) {
                entries.subList(Math.max(0, lastIndexOf(HANDLER_STARTED)), entries.size())
                        .clear();
            } else {
                entries.add(entry);
            }
        }
    }

    /** Whether a drag had picked up its source, and gone on to its target. */
    boolean reachedSecondElement() {
        return lookups > 1;
    }

    boolean foundNothing() {
        int last = lastIndexOf(RESOLVED);
        return lookups > 0 && (last < 0 || entries.get(last).equals("locator resolved to 0 elements"));
    }

    /** What an assertion or a wait last saw. */
    String lastFinding() {
        int last = lastIndexOf(RESOLVED + "|unexpected value .*");
        return last < 0 ? "" : quote(entries.get(last));
    }

    static String quote(String entry) {
        return entry + " (from Playwright's call log)";
    }

    boolean foundItAgainAfterLosingIt() {
        return lastIndexOf(RESOLVED) > lastIndexOf(Obstacle.DETACHED.wording.pattern());
    }

    /** Empty if a later attempt got past it. */
    Optional<Complaint> lastComplaint() {
        for (int i = entries.size() - 1; i >= 0; i--) {
            Optional<Complaint> complaint = Obstacle.in(entries.get(i));
            if (complaint.isPresent()) {
                return wasOvercome(complaint.get().obstacle(), i) ? Optional.empty() : complaint;
            }
        }
        return Optional.empty();
    }

    private boolean wasOvercome(Obstacle obstacle, int index) {
        if (EnumSet.of(Obstacle.NOT_VISIBLE, Obstacle.NOT_ENABLED, Obstacle.NOT_STABLE)
                .contains(obstacle)) {
            return lastIndexOf("element is visible.* and stable") > index;
        }
        // A cover that appears under the mouse is met only while the action is performed.
        boolean metWhilePerforming = index > 0 && is(entries.get(index - 1), PERFORMING);
        return lastIndexOf(metWhilePerforming ? ".* action done" : PERFORMING) > index;
    }

    /** What the call was stuck in when its time ran out, if that was not the state of its element. */
    Optional<String> holdUp() {
        int handler = lastIndexOf(HANDLER_STARTED);
        if (handler >= 0) {
            String overlay = entries.get(handler).replaceFirst("(?s)" + HANDLER_STARTED, "$1");
            return Optional.of(
                    lastIndexOf(HANDLER_WAITS) > handler
                            ? overlay + " is still visible after its locator handler ran"
                            : "the locator handler of " + overlay + " did not return in time");
        }
        String last = entries.isEmpty() ? "" : entries.get(entries.size() - 1);
        if (is(last, "waiting for( \".*\")? navigation to finish\\.\\.\\.")) {
            return Optional.of("the page was still waiting for a navigation"
                    + last.replaceFirst("waiting for( \".*\")? navigation.*", "$1")
                            .replaceFirst("^ ", " to "));
        }
        if (last.equals("waiting for scheduled navigations to finish")) {
            return Optional.of("the action was done, but the navigation that it started did not finish");
        }
        return is(last, PERFORMING) && lastComplaint().isEmpty()
                ? Optional.of("the action was sent, but the page did not finish handling it")
                : Optional.empty();
    }

    private int lastIndexOf(String wording) {
        int index = entries.size() - 1;
        while (index >= 0 && !is(entries.get(index), wording)) {
            index--;
        }
        return index;
    }

    private static boolean is(String entry, String wording) {
        return entry.matches("(?s)" + wording);
    }
}
