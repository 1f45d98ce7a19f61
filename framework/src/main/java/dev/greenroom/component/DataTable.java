package dev.greenroom.component;

import com.microsoft.playwright.Locator;
import dev.greenroom.page.BaseComponent;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A table or an ARIA grid whose cells are found by their column's header. Cells that span columns or rows are not followed. */
public class DataTable extends BaseComponent {

    /** Without the rows of a table that is nested in a cell. */
    private static final String ROW = "xpath=(./tr | ./*/tr | .//*[@role='row'])";

    /** For {@code component(DataTable.class, page().getByRole(TABLE))}. */
    public DataTable() {}

    /** The text of each cell in the first row. */
    public List<String> headers() {
        Locator first = root().locator(ROW).first();
        first.waitFor();
        return textsOf(first);
    }

    /** The rows of data, without those of the head and the foot. */
    public Locator rows() {
        return root().locator(
                        ROW
                                + "[not(parent::thead | parent::tfoot)][not(*[@role='columnheader'])][td | *[@role='cell' or @role='gridcell']]");
    }

    /** The row whose cell in a column has exactly this text. */
    public Locator row(String header, String text) {
        // Playwright reads this in JavaScript, which does not know Pattern.quote's \\Q.
        Pattern whole = Pattern.compile("^\\s*"
                + text.strip().replaceAll("[\\\\^$.*+?()\\[\\]{}|/]", "\\\\$0").replaceAll("\\s+", "\\\\s+") + "\\s*$");
        return rows().locator(cellIn(header))
                .filter(new Locator.FilterOptions().setHasText(whole))
                .locator("..");
    }

    /** A row's cell in a column. */
    public Locator cell(Locator row, String header) {
        return row.locator(cellIn(header));
    }

    /** All cells of a column, for assertions such as {@code hasText}. */
    public Locator column(String header) {
        return cell(rows(), header);
    }

    /** The text of each row as it is now, by header. */
    public List<Map<String, String>> read() {
        List<String> headers = headers();
        return rows().all().stream()
                .map(DataTable::textsOf)
                .map(cells -> {
                    Map<String, String> row = new LinkedHashMap<>();
                    IntStream.range(0, Math.min(headers.size(), cells.size()))
                            .forEach(i -> row.putIfAbsent(headers.get(i), cells.get(i)));
                    return row;
                })
                .toList();
    }

    private String cellIn(String header) {
        List<String> headers = headers();
        if (!headers.contains(header)) {
            throw LabelledMessage.of("The table has no column \"" + header + "\"")
                    .line("Columns", String.join(", ", headers))
                    .asIllegalArgument();
        }
        return ":scope > :nth-child(" + (headers.indexOf(header) + 1) + ")";
    }

    /** Not as rendered, where a style may have changed the letter case. */
    private static List<String> textsOf(Locator row) {
        return row.locator(":scope > *").allTextContents().stream()
                .map(text -> text.strip().replaceAll("\\s+", " "))
                .toList();
    }
}
