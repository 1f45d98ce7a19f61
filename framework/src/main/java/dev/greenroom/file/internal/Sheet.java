package dev.greenroom.file.internal;

import dev.greenroom.file.DecimalMark;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table in a file. A cell is text, a {@link NumberLiteral}, a boolean, a time, a list, a map, a
 * {@link NullWord}, a {@link CellError} or null. An empty cell has no entry.
 *
 * @param source the file and sheet name, for error messages
 * @param headers empty in JSON and YAML, where each row names its own columns
 * @param usualMark the decimal mark that the file's format suggests, if any
 */
public record Sheet(String source, List<String> headers, List<Line> lines, DecimalMark usualMark) {

    public Sheet {
        lines = new ArrayList<>(lines);
    }

    /**
     * One row.
     *
     * @param place such as "row 7"
     * @param cells by header
     */
    public record Line(String place, Map<String, @Nullable Object> cells) {}

    /** The columns that a row has, even if their cells are empty. */
    public Collection<String> headersOf(Line line) {
        return headers.isEmpty() ? line.cells().keySet() : headers;
    }

    /** Starts an error about one cell. */
    public LabelledMessage problem(String headline, Line line, String header) {
        return LabelledMessage.of(headline)
                .line("File", source)
                .line("Where", line.place() + ", column \"" + header + "\"");
    }

    Sheet with(DecimalMark mark) {
        return new Sheet(source, headers, lines, mark);
    }

    Sheet withoutTotals() {
        return !headers.isEmpty() && TotalsRow.isLast(lines)
                ? new Sheet(source, headers, lines.subList(0, lines.size() - 1), usualMark)
                : this;
    }
}
