package dev.greenroom.file.internal;

import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The rows of one table in a file. A cell is text, a {@link NumberLiteral}, a boolean, a time, a list, a map or null.
 *
 * @param source the file and sheet name, for error messages
 * @param pointIsDecimal whether the file's format shows that 1.234 is a decimal number
 */
public record Sheet(String source, List<Line> lines, boolean pointIsDecimal) {

    /**
     * One row.
     *
     * @param place such as "row 7"
     * @param cells by header
     */
    public record Line(String place, Map<String, @Nullable Object> cells) {}

    /** Starts an error about one cell. */
    public LabelledMessage problem(String headline, Line line, String header) {
        return LabelledMessage.of(headline)
                .line("File", source)
                .line("Where", line.place() + ", column \"" + header + "\"");
    }
}
