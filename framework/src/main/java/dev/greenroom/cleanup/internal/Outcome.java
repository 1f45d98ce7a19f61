package dev.greenroom.cleanup.internal;

import dev.greenroom.env.internal.Explanation;
import java.util.List;
import java.util.Map;

/**
 * What became of an attempt to remove something.
 *
 * @param removed what went, or in a dry run would go, in words
 * @param obstacles empty if nothing is left
 */
record Outcome(String what, List<String> removed, List<Obstacle> obstacles) {

    static Outcome blocked(String what, Obstacle obstacle) {
        return new Outcome(what, List.of(), List.of(obstacle));
    }

    static List<String> inWords(Map<String, Integer> rowsByTable) {
        return rowsByTable.entrySet().stream()
                .map(rows -> rows.getValue() + (rows.getValue() == 1 ? " row of " : " rows of ") + rows.getKey())
                .toList();
    }

    boolean isDone() {
        return obstacles.isEmpty();
    }

    String inWords() {
        if (!isDone()) {
            return "left: " + obstacles.get(0).reason();
        }
        return removed.isEmpty() ? "already gone" : "removed" + details(" ");
    }

    /** What went, after a separator, unless that only repeats what this is about. */
    String details(String separator) {
        String all = String.join(", ", removed);
        return what.startsWith(all + ", made by ") ? "" : separator + all;
    }

    String explainLeak() {
        Explanation explanation = Explanation.of("Left behind: " + what);
        obstacles.stream().limit(3).forEach(obstacle -> explanation.line("Reason", obstacle.reason()));
        explanation.line("And", obstacles.size() > 3 ? obstacles.size() - 3 + " more" : null);
        obstacles.stream().map(Obstacle::action).distinct().limit(3).forEach(explanation::action);
        return explanation.toString();
    }
}
