package dev.greenroom.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import dev.greenroom.GreenroomTest;
import dev.greenroom.page.BaseComponent;
import dev.greenroom.page.BasePage;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@GreenroomTest
class StockComponentsTest extends BasePage {

    private <C extends BaseComponent> C show(Class<C> type, String html) {
        page().setContent("<iframe style=width:900px;height:600px></iframe>");
        page().frames().get(1).setContent(html);
        page().setDefaultTimeout(2_000);
        return component(type, page().frameLocator("iframe").locator("#t"));
    }

    @Test
    void aDialogIsAnsweredOrDismissed() {
        DialogBox dialog = show(
                DialogBox.class,
                "<dialog id=t><h2>Sure?</h2><form method=dialog><button value=yes>Yes</button><button>Yes to all</button></form></dialog>");

        dialog.root().evaluate("dialog => dialog.showModal()");
        assertThat(dialog.title().innerText()).isEqualTo("Sure?");
        dialog.answer("Yes");
        assertThat(dialog.root().evaluate("dialog => dialog.returnValue")).isEqualTo("yes");
        dialog.root().evaluate("dialog => dialog.showModal()");
        dialog.dismiss();
        assertThat(dialog.root().isVisible()).isFalse();
    }

    @ParameterizedTest
    @ValueSource(strings = {"<select id=t><option value=1>Red wine<option value=2>Red</select>", """
      <ul role=listbox><li role=option>Red</ul>
      <button id=t role=combobox aria-expanded=false aria-controls=:list: onclick=toggle(true) onkeydown=toggle(false)>Choose</button>
      <ul id=:list: role=listbox hidden onclick='t.innerText = event.target.innerText; toggle(false)'><li role=option>Red wine<li role=option>Red</ul>
      <script>function toggle(open) { t.ariaExpanded = open; setTimeout(() => document.getElementById(':list:').hidden = !open, open * 100) }</script>"""})
    void aDropdownIsNativeOrAria(String html) {
        Dropdown colour = show(Dropdown.class, html);

        assertThat(colour.options()).containsExactly("Red wine", "Red");
        colour.choose("Red");
        assertThat(colour.selected()).isEqualTo("Red");
        assertThatThrownBy(() -> colour.choose("Blue"))
                .hasMessage("The dropdown has no option \"Blue\"\n  Options: Red wine, Red");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
      <table id=t><thead><tr><th>Name<th style=text-transform:uppercase>Price
      <tbody><tr><th>Lamp (a+b) 2<td>Lamp (a+b)<tr><th> Lamp  (a+b)<td><table><tr><td>5</table><tfoot><tr><td>Total<td>5</table>""", """
      <div id=t role=grid><div role=row><b role=columnheader>Name</b><b role=columnheader>Price</b></div><div role=rowgroup>
      <div role=row><i role=gridcell>Lamp (a+b) 2</i><i role=gridcell>Lamp (a+b)</i></div><div role=row><i role=gridcell>Lamp (a+b)</i><i role=gridcell>5</i></div></div></div>"""})
    void aTableFindsRowsByColumnHeader(String html) {
        DataTable table = show(DataTable.class, html);

        assertThat(table.cell(table.row("Name", "Lamp (a+b)"), "Price").textContent())
                .isEqualTo("5");
        assertThat(table.column("Price").allTextContents()).containsExactly("Lamp (a+b)", "5");
        assertThat(table.read()).hasSize(2).endsWith(Map.of("Name", "Lamp (a+b)", "Price", "5"));
        assertThatThrownBy(() -> table.column("Cost"))
                .hasMessage("The table has no column \"Cost\"\n  Columns: Name, Price");
    }

    @Test
    void aMenuFollowsLinksThroughSubmenus() {
        NavigationMenu menu = show(NavigationMenu.class, """
        <nav id=t onclick=event.preventDefault()><a href=# aria-current=false>Home</a>
        <button aria-expanded=false onclick='this.ariaExpanded = !(more.hidden = !more.hidden)'>Shop</button>
        <p id=more hidden><a href=# onclick="this.ariaCurrent = 'page'">Lamps</a></nav>""");

        menu.follow("Shop", "Lamps");
        menu.follow("Shop", "Lamps");

        assertThat(menu.current().innerText()).isEqualTo("Lamps");
        assertThat(menu.links().allInnerTexts()).containsExactly("Home", "Lamps");
    }

    @Test
    void plainMarkupWorksOnAPlaywrightThatTheUserCreated() {
        Browser running = page().context().browser();
        var options = new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1"));
        try (Playwright own = Playwright.create(options)) {
            Page page =
                    own.chromium().connect(running.bind("components").endpoint).newPage();
            page.setContent("""
                    <nav><a href=# aria-current=page onclick=d.show()>Ask</a></nav><table><tr><th>A<th>B<tr><td>1<td>2</table>
                    <dialog id=d><h2>Sure?</h2><button onclick=d.close()>Yes</button></dialog>""");
            NavigationMenu menu = component(NavigationMenu.class, page.locator("nav"));
            DialogBox dialog = component(DialogBox.class, page.locator("dialog"));
            DataTable table = component(DataTable.class, page.locator("table"));

            menu.follow(menu.current().innerText());
            assertThat(dialog.title().innerText()).isEqualTo("Sure?");
            dialog.answer("Yes");
            assertThat(table.cell(table.row("A", "1"), "B").innerText()).isEqualTo("2");
        } finally {
            running.unbind();
        }
    }
}
