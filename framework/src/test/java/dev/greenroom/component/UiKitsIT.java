package dev.greenroom.component;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.GreenroomTest;
import dev.greenroom.page.BasePage;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The components on real UI kits. The build bundles the pages in {@code src/test/kits} under {@code -Pfull}. */
@GreenroomTest
class UiKitsIT extends BasePage {

    private static final List<String> FRUIT = List.of("Apple", "Blood orange", "Cherry", "Date", "Orange");

    @ParameterizedTest
    @ValueSource(strings = {"bootstrap dialog", "mui dialog", "antd dialog", "radix dialog"})
    void aDialogIsUsedWhileItIsStillOpening(String widget) {
        show(widget);
        Locator ask = page().getByRole(AriaRole.BUTTON, named("Ask"));
        DialogBox dialog = component(DialogBox.class, page().getByRole(AriaRole.DIALOG));

        ask.click();
        dialog.dismiss();
        assertThat(page().getByText("It leaves the shelf.").isVisible()).isFalse();
        assertHeard("");
        ask.click();
        assertThat(dialog.title()).hasText("Archive the book?");
        dialog.answer("Archive");
        assertThat(page().getByText("It leaves the shelf.").isVisible()).isFalse();
        assertHeard("archived");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bootstrap single", "mui single", "antd single", "radix single", "react-select single"})
    void oneOptionIsChosen(String widget) {
        Dropdown fruit = dropdown(widget);

        assertThat(fruit.selected()).isEqualTo("Cherry");
        assertThat(fruit.options()).isEqualTo(FRUIT);
        assertHeard("");
        fruit.choose("Orange");
        fruit.choose("Orange");
        assertHeard("Orange");
        assertThat(fruit.selected()).isEqualTo("Orange");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mui multiple", "mui tags", "antd multiple", "react-select multiple"})
    void optionsAreAddedAndNoneIsTakenAway(String widget) {
        Dropdown fruit = dropdown(widget);

        assertThat(fruit.selected()).isEqualTo("Apple, Date");
        assertThat(fruit.options()).containsSubsequence("Blood orange", "Cherry", "Orange");
        fruit.choose("Date");
        fruit.choose("Orange");
        fruit.choose("Cherry");
        assertHeard("Apple; Cherry; Date; Orange");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mui search", "antd search", "react-select search"})
    void aLongListIsReadAndSearched(String widget) {
        Dropdown town = dropdown(widget);

        assertThat(town.options()).isEqualTo(numbered("Town ", 60));
        page().setDefaultTimeout(2_000);
        assertThatThrownBy(() -> town.choose("Village")).hasMessageContainingAll("no option \"Village\"", "Town 49");
        assertThat(town.selected()).isEqualTo("Town 2");
        assertHeard("");
        page().setDefaultTimeout(15_000);
        town.choose("Town 55");
        assertHeard("Town 55");
    }

    @Test
    void anOptionThatOnlyTypingBringsUpIsChosen() {
        Dropdown town = dropdown("react-select lookup");

        assertThat(town.selected()).isEmpty();
        town.choose("Town 5");
        assertHeard("Town 5");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"bootstrap table", "mui grid", "antd table", "antd split", "ag-grid grid", "ag-grid pinned"})
    void aTableIsReadByItsHeaders(String widget) {
        DataTable books = table(widget, "K3");

        assertThat(books.headers()).containsSubsequence("Code", "Title", "Pages");
        assertThat(books.rows()).hasCount(3);
        assertThat(books.cell(books.row("Code", "K2"), "Pages")).hasText("418");
        assertThat(books.column("Code")).hasText(new String[] {"K1", "K2", "K3"});
        assertThat(books.read())
                .map(book -> book.get("Code") + " " + book.get("Title") + " " + book.get("Pages"))
                .containsExactly("K1 Emma 474", "K2 Dracula 418", "K3 Ulysses 730");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mui grid", "ag-grid grid"})
    void aColumnFollowsASort(String widget) {
        DataTable books = table(widget, "K3");
        Locator titles = books.column("Title");

        page().getByText("Pages").first().click();

        assertThat(titles).hasText(new String[] {"Dracula", "Emma", "Ulysses"});
        assertThat(books.read()).map(book -> book.get("Code")).containsExactly("K2", "K1", "K3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mui long", "antd long", "ag-grid long"})
    void virtualisedRowsAreReadWholeOrRefused(String widget) {
        DataTable books = table(widget, "L3");

        assertThat(books.cell(books.row("Code", "L77"), "Pages")).hasText("177");
        assertThat(books.read()).map(book -> book.get("Code")).isEqualTo(numbered("L", 100));
        assertThatThrownBy(() -> books.column("Code")).hasMessageContaining("virtualised");
        assertThatThrownBy(() -> books.rows().count()).hasMessageContaining("virtualised");
    }

    @ParameterizedTest
    @ValueSource(strings = {"mui wide", "ag-grid wide"})
    void virtualisedColumnsAreReadWhole(String widget) {
        DataTable books = table(widget, "K3");

        assertThat(books.read().get(2)).containsEntry("Title", "Ulysses").containsEntry("2020", "K3/2020");
        assertThat(books.headers()).filteredOn(header -> !header.isEmpty()).hasSize(23);
        assertThat(books.cell(books.row("Code", "K2"), "2019")).hasText("K2/2019");
    }

    @ParameterizedTest
    @ValueSource(strings = {"bootstrap menu", "mui menu", "antd menu", "radix menu", "radix menubar"})
    void aMenuIsFollowedByItsWords(String widget) {
        show(widget);
        NavigationMenu menu = component(NavigationMenu.class, page().getByRole(AriaRole.NAVIGATION));

        menu.follow("Loans");
        assertHeard("loans");
        menu.follow("Browse", "Poetry");
        assertHeard("poetry");
    }

    private void show(String kitAndWidget) {
        String[] names = kitAndWidget.split(" ");
        page().navigate(Path.of(System.getProperty("kit.pages"), names[0] + ".html")
                        .toUri() + "?widget=" + names[1]);
    }

    private Dropdown dropdown(String widget) {
        show(widget);
        return component(Dropdown.class, page().getByRole(AriaRole.COMBOBOX));
    }

    private DataTable table(String widget, String lastToLoad) {
        show(widget);
        page().getByText(lastToLoad).first().waitFor();
        return component(DataTable.class, page().getByRole(AriaRole.MAIN));
    }

    private void assertHeard(String values) {
        assertThat(page().locator("output").first()).hasText(values);
    }

    private static List<String> numbered(String prefix, int count) {
        return IntStream.rangeClosed(1, count)
                .mapToObj(number -> prefix + number)
                .toList();
    }
}
