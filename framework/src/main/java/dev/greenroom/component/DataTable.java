package dev.greenroom.component;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.Locator;
import dev.greenroom.browser.internal.widget.WidgetEngine;
import dev.greenroom.browser.internal.widget.WidgetScript;
import dev.greenroom.page.BaseComponent;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * A component for a {@code table} or an ARIA grid, which finds cells by their column header. Its root is the table, or
 * an element around it.
 *
 * <pre>{@code
 * // In a page object:
 * public final DataTable products = component(DataTable.class, page().getByRole(TABLE));
 *
 * // In a test:
 * Locator lamp = admin.products.row("SKU", "A-1");
 * assertThat(admin.products.cell(lamp, "Price")).hasText("19.90");
 * }</pre>
 *
 * <p>A virtualised table renders only the rows that are in view. {@link #read} and {@link #row} scroll through it.
 * {@link #rows} and {@link #column} fail on it, because a locator could match only a part.
 */
public class DataTable extends BaseComponent {

    private static final WidgetScript TABLE = new WidgetScript("tableReader", "tableReader");

    /** Do not call this directly. Use {@code component(DataTable.class, locator)}. */
    public DataTable() {}

    /** Waits for the table, and returns the header of each column, without icons such as a sort arrow. */
    public List<String> headers() {
        return Answers.texts(TABLE.ask(table(), "headers"));
    }

    /**
     * Returns the data rows that show, in their order on the screen. Headers, footers and notes across the table, such
     * as "No results", are left out.
     */
    public Locator rows() {
        return WidgetEngine.find(root(), "rows").orElseGet(() -> PlainLocators.rows(root()));
    }

    /** Returns the row whose cell in the given column has exactly this text. */
    public Locator row(String header, String text) {
        reveal(header);
        Object index = requireNonNull(whole("narrow the table with its own filter first", "seek", header, text));
        Object[] values = index.equals(0) ? new Object[] {header, text} : new Object[] {header, text, index};
        return WidgetEngine.find(root(), "row", values)
                .orElseGet(() -> PlainLocators.rowOf(cellIn(rows(), header), text));
    }

    /** Returns a row's cell in the given column. */
    public Locator cell(Locator row, String header) {
        reveal(header);
        return cellIn(row, header);
    }

    /**
     * Returns all the cells of a column, for assertions such as {@code hasText}.
     *
     * @throws IllegalStateException if the table is virtualised
     */
    public Locator column(String header) {
        Locator cells = cell(rows(), header);
        whole("use read() for all the rows, or row(header, text) for one", "checkWhole");
        return cells;
    }

    /**
     * Returns the current text of each row, as a map from column header to cell text.
     *
     * @throws IllegalStateException if the table is virtualised, and scrolling does not bring up all its rows
     */
    public List<Map<String, String>> read() {
        return Answers.list(whole("narrow the table with its own filter first", "read")).stream()
                .map(DataTable::byHeader)
                .toList();
    }

    private static Map<String, String> byHeader(Object cells) {
        Map<String, String> row = new LinkedHashMap<>();
        Answers.list(cells).stream().map(Answers::texts).forEach(cell -> row.putIfAbsent(cell.get(0), cell.get(1)));
        return row;
    }

    private Locator cellIn(Locator row, String header) {
        return WidgetEngine.find(row, "cell", header)
                .orElseGet(() -> PlainLocators.cell(row, headers().indexOf(header)));
    }

    private void reveal(String header) {
        if (!Answers.isTrue(TABLE.ask(table(), "reveal", header))) {
            throw LabelledMessage.of("The table has no column \"" + header + "\"")
                    .line("Columns", String.join(", ", headers()))
                    .asIllegalArgument();
        }
    }

    private @Nullable Object whole(String action, Object... question) {
        return Answers.whole(
                TABLE.ask(table(), question), "The table is virtualised, and cannot be read whole", action);
    }

    /** Matches once the table has a row, and matches one element even if the head and the body are two tables. */
    private Locator table() {
        return WidgetEngine.find(root(), "table").orElseGet(() -> {
            root().locator("tr, [role=row]").first().waitFor();
            return root();
        });
    }
}
