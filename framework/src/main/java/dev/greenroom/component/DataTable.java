package dev.greenroom.component;

import com.microsoft.playwright.Locator;
import dev.greenroom.page.BaseComponent;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * A component for a {@code table} or an ARIA grid, which finds cells by their column header. Cells that span rows or
 * columns are not supported.
 *
 * <pre>{@code
 * // In a page object:
 * public final DataTable products = component(DataTable.class, page().getByRole(TABLE));
 *
 * // In a test:
 * Locator lamp = admin.products.row("SKU", "A-1");
 * assertThat(admin.products.cell(lamp, "Price")).hasText("19.90");
 * }</pre>
 */
public class DataTable extends BaseComponent {

    /** Excludes the rows of a table that is nested in a cell. */
    private static final String ROW = "xpath=(./tr | ./*/tr | .//*[@role='row'])";

    /** Do not call this directly. Use {@code component(DataTable.class, locator)}. */
    public DataTable() {}

    /** Waits for the first row, and returns the text of each of its cells. */
    public List<String> headers() {
        Locator first = root().locator(ROW).first();
        first.waitFor();
        return textsOf(first);
    }

    /** Returns the data rows, without the header and footer rows. */
    public Locator rows() {
        return root().locator(
                        ROW
                                + "[not(parent::thead | parent::tfoot)][not(*[@role='columnheader'])][td | *[@role='cell' or @role='gridcell']]");
    }

    /** Returns the row whose cell in the given column has exactly this text. */
    public Locator row(String header, String text) {
        // Playwright reads this in JavaScript, which does not know Pattern.quote's \\Q.
        Pattern whole = Pattern.compile("^\\s*"
                + text.strip().replaceAll("[\\\\^$.*+?()\\[\\]{}|/]", "\\\\$0").replaceAll("\\s+", "\\\\s+") + "\\s*$");
        return rows().locator(cellIn(header))
                .filter(new Locator.FilterOptions().setHasText(whole))
                .locator("..");
    }

    /** Returns a row's cell in the given column. */
    public Locator cell(Locator row, String header) {
        return row.locator(cellIn(header));
    }

    /** Returns all the cells of a column, for assertions such as {@code hasText}. */
    public Locator column(String header) {
        return cell(rows(), header);
    }

    /** Returns the current text of each row, as a map from column header to cell text. */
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

    /** Reads the source text, because CSS may change the letter case of the rendered text. */
    private static List<String> textsOf(Locator row) {
        return row.locator(":scope > *").allTextContents().stream()
                .map(text -> text.strip().replaceAll("\\s+", " "))
                .toList();
    }
}
