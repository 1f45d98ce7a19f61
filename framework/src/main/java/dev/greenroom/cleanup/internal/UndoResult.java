package dev.greenroom.cleanup.internal;

import dev.greenroom.cleanup.internal.rows.LeftoverReason;
import dev.greenroom.cleanup.internal.rows.Remark;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/**
 * What became of an attempt to delete something. The undo fills the lists as it goes.
 *
 * @param removed describes what was deleted, or in a dry run would be
 * @param removedRows how many rows of each table that was
 * @param reasons why something is left that a later try may delete
 * @param remarks what else is left, or may be
 */
record UndoResult(
        String what,
        List<String> removed,
        List<LeftoverReason> reasons,
        List<Remark> remarks,
        Map<String, Integer> removedRows) {

    static UndoResult of(String what) {
        return new UndoResult(what, new ArrayList<>(), new ArrayList<>(), new ArrayList<>(), new HashMap<>());
    }

    static UndoResult blocked(String what, LeftoverReason reason) {
        return new UndoResult(what, List.of(), List.of(reason), List.of(), Map.of());
    }

    static UndoResult of(Remark remark) {
        return blocked(remark.what(), new LeftoverReason(remark.reason(), remark.action()));
    }

    void addRemoved(Map<String, Integer> rowsByTable) {
        rowsByTable.forEach((table, rows) -> removedRows.merge(table, rows, Integer::sum));
        rowsByTable.forEach((table, rows) -> removed.add(rows + (rows == 1 ? " row of " : " rows of ") + table));
    }

    boolean isDone() {
        return reasons.isEmpty();
    }

    String inWords() {
        if (!isDone()) {
            return "left: " + reasons.get(0).reason();
        }
        if (removed.isEmpty()) {
            return remarks.isEmpty()
                    ? "already gone"
                    : "possibly left: " + remarks.get(0).reason();
        }
        return "removed" + details(" ");
    }

    /** What was deleted, after a separator, unless that only repeats what this is about. */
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
