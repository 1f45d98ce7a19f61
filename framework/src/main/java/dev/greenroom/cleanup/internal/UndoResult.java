package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Map;

/**
 * What became of an attempt to remove something.
 *
 * @param removed what went, or in a dry run would go, in words
 * @param reasons empty if nothing is left
 */
record UndoResult(String what, List<String> removed, List<LeftoverReason> reasons) {

    static UndoResult blocked(String what, LeftoverReason reason) {
        return new UndoResult(what, List.of(), List.of(reason));
    }

    static List<String> inWords(Map<String, Integer> rowsByTable) {
        return rowsByTable.entrySet().stream()
                .map(rows -> rows.getValue() + (rows.getValue() == 1 ? " row of " : " rows of ") + rows.getKey())
                .toList();
    }

    boolean isDone() {
        return reasons.isEmpty();
    }

    String inWords() {
        if (!isDone()) {
            return "left: " + reasons.get(0).reason();
        }
        return removed.isEmpty() ? "already gone" : "removed" + details(" ");
    }

    /** What went, after a separator, unless that only repeats what this is about. */
    String details(String separator) {
        String all = String.join(", ", removed);
        return what.startsWith(all + ", made by ") ? "" : separator + all;
    }

    String explainLeak() {
        LabelledMessage message = LabelledMessage.of("Left behind: " + what);
        reasons.stream().limit(3).forEach(reason -> message.line("Reason", reason.reason()));
        message.line("And", reasons.size() > 3 ? reasons.size() - 3 + " more" : null);
        reasons.stream().map(LeftoverReason::action).distinct().limit(3).forEach(message::action);
        return message.toString();
    }
}
