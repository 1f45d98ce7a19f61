package dev.greenroom.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.microsoft.playwright.options.AriaRole;
import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@GreenroomTest
class DialogAndMenuTest extends MarkupTest {

    @ParameterizedTest
    @ValueSource(strings = {"""
            <!-- No size of its own, no heading, and a cross that is also named Close. -->
            <div id=t role=dialog><div style=position:fixed><button aria-label=Close>×</button><div>Leave?</div>
            <button onclick='t.animate({ opacity: 0 }, 200).onfinish = () => t.remove()'>Close</button></div></div>""", """
            <!-- A shadow root, whose title and buttons are slotted. -->
            <div id=host><b slot=title>Leave?</b><h3>Unsaved</h3><button onclick=host.remove()><i class=material-icons>done</i>Close</button></div>
            <script>host.attachShadow({ mode: 'open' }).innerHTML =
            '<div id=t role=dialog aria-labelledby=l><p id=l><slot name=title></slot></p><slot></slot></div>'</script>"""})
    void aDialogIsAnsweredHoweverItIsBuilt(String html) {
        DialogBox dialog = show(DialogBox.class, html);

        assertThat(dialog.title().textContent()).isEqualTo("Leave?");
        dialog.answer("Close");
        assertThat(dialog.root().count()).isZero();
    }

    @Test
    void theNextDialogIsNotTakenForTheOneThatWasAnswered() {
        page().setContent("""
                <dialog open><h2>One</h2><button onclick='parentNode.close(); two.show()'>Next</button></dialog>
                <dialog id=two><h2>Two</h2><button>Stay</button></dialog>""");
        DialogBox dialog = component(DialogBox.class, page().getByRole(AriaRole.DIALOG));

        dialog.answer("Next");

        expectNothingToCome();
        assertThatThrownBy(() -> dialog.answer("Go")).hasMessage("The dialog has no button \"Go\"\n  Buttons: Stay");
        assertThatThrownBy(() -> dialog.answer("Stay")).hasMessage("The dialog \"Two\" did not close");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
            <!-- It opens on hover, and its parent is a link. -->
            <style>li:not(:hover) > ul { display: none }</style>
            <ul id=t><li><a href=#wrong>All</a><li><a href=# onclick=t.remove()>Books</a><ul><li><a href=#right>All</a></ul></ul>""", """
            <!-- It opens in a portal, and hides the rest of the page from locators. -->
            <nav id=t><button onclick='portal.hidden = false; t.ariaHidden = true'>Books ▾</button><a href=#wrong>All</a></nav>
            <div id=portal role=menu hidden style=position:absolute><a role=menuitem href=#right><img alt=star> All</a></div>""", """
            <!-- An entry with the role wraps a link and the submenu. -->
            <ul id=t role=menubar><li role=menuitem aria-expanded=false onclick='ariaExpanded = true; sub.hidden = false'><a>Books</a>
            <ul id=sub role=menu hidden><li role=menuitem><a href=#right>All</a></ul></ul>"""})
    void aSubmenuIsFollowedHoweverItOpens(String html) {
        show(NavigationMenu.class, html).follow("Books", "All");

        page().waitForURL("**#right");
        assertThat(page().url()).endsWith("#right");
    }

    @Test
    void aMenuSaysWhatItHasAndWhichItemIsSelected() {
        NavigationMenu menu =
                show(NavigationMenu.class, "<ul id=t><li><a href=#>Home</a><li class=active><a href=#>Books</a></ul>");

        assertThat(menu.current().textContent()).isEqualTo("Books");
        expectNothingToCome();
        assertThatThrownBy(() -> menu.follow("Maps")).hasMessage("The menu has no item \"Maps\"\n  Items: Home, Books");
    }
}
