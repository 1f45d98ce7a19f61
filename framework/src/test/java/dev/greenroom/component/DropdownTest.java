package dev.greenroom.component;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

@GreenroomTest
class DropdownTest extends MarkupTest {

    /** Takes several options, and a click toggles one. Escape closes it, and is not kept from anything around it. */
    private static final String TOGGLING = """
            <button id=t role=combobox aria-controls=opts onclick=opts.hidden=false>1 chosen</button>
            <ul id=opts role=listbox aria-multiselectable=true hidden
                onclick="event.target.ariaSelected = event.target.ariaSelected !== 'true'">
            <li role=option aria-selected=true>Tea<li role=option>Milk<li role=option aria-disabled=true>Rum
            <li role=option>Ice<li role=option>Ice</ul>
            <script>onkeydown = onmousedown = (event) => { if (event.key || !opts.contains(event.target)) opts.hidden = true }</script>""";

    @ParameterizedTest
    @ValueSource(strings = {"""
            <!-- A shadow root, whose options are slotted. -->
            <div id=t><p role=option>Tea</p><p role=option>Milk <span aria-hidden=true>(new)</span></p></div>
            <script>{
              const root = t.attachShadow({ mode: 'open' });
              root.innerHTML = '<input readonly role=combobox aria-controls=l><div id=l role=listbox hidden><slot></slot></div>';
              const [input, opts] = root.children;
              t.onkeydown = () => opts.hidden = true;
              t.onclick = ({ target }) => { opts.hidden = target !== t; if (target !== t) input.value = target.firstChild.data }
            }</script>""", """
            <!-- A hidden select with a stand-in, whose list is not linked and is one of two. -->
            <ul role=listbox><li role=option>Milk</ul>
            <select id=t hidden><option>Tea<option>Milk</select><b role=combobox tabindex=0 onclick=opts.hidden=false onkeydown=opts.hidden=true>…</b>
            <ul id=opts role=listbox hidden onclick='t.value = event.target.innerText; hidden = true'><li role=option>Tea<li role=option>Milk</ul>""", """
            <!-- No roles. -->
            <button id=t onclick=opts.hidden=!opts.hidden>Drink ▾</button>
            <ul id=opts hidden onclick='t.innerText = event.target.innerText + " ▾"; hidden = true'><li>Tea<li>Milk</ul>""", """
            <!-- Only the arrow key opens it. -->
            <input id=t role=combobox aria-controls=opts onkeydown="opts.hidden = event.key !== 'ArrowDown'">
            <ul id=opts role=listbox hidden onclick='t.value = event.target.innerText; hidden = true'><li role=option>Tea<li role=option>Milk</ul>""", """
            <!-- Always open. -->
            <ul id=t role=listbox onclick=event.target.ariaSelected=true><li role=option>Tea<li role=option>Milk</ul>"""})
    void anOptionIsChosenHoweverTheListIsBuilt(String html) {
        Dropdown drink = show(Dropdown.class, html);

        assertThat(drink.options()).containsExactly("Tea", "Milk");
        drink.choose("Milk");
        assertThat(drink.selected()).isEqualTo("Milk");
    }

    @Test
    void anUnmarkedOptionThatAClickTakesAwayIsChosenAgain() {
        Dropdown drink = show(Dropdown.class, """
                <button id=t aria-controls=opts onclick=opts.hidden=false>Tea</button><ul id=opts role=listbox hidden
                onclick="t.innerText = t.innerText === 'Tea' ? 'None' : 'Tea'; hidden = true"><li role=option>Tea</ul>""");

        drink.choose("Tea");

        assertThat(drink.selected()).isEqualTo("Tea");
    }

    @Test
    void aTransparentSelectThatTakesNoClickIsUsedThroughItsStandIn() {
        Dropdown drinks = show(Dropdown.class, """
                <div role=combobox aria-controls=opts onclick=opts.hidden=false onkeydown=opts.hidden=true tabindex=0>Drinks
                <select id=t multiple style=position:absolute;opacity:0;pointer-events:none><option selected>Tea<option>Milk</select></div>
                <ul id=opts role=listbox hidden onclick='t.options[1].selected = hidden = true'><li role=option>Milk</ul>""");

        drinks.choose("Milk");

        assertThat(drinks.selected()).isEqualTo("Tea, Milk");
    }

    @Test
    void aSearchBoxInThePopupIsUsed() {
        Dropdown drink = show(Dropdown.class, """
                <button id=t aria-haspopup=listbox aria-controls=opts onclick=panel.hidden=false>Drink</button>
                <div id=panel hidden><input oninput="opts.innerHTML = value === 'Kvass' ? '<li role=option>Kvass' : ''">
                <ul id=opts role=listbox onclick='t.innerText = event.target.innerText; panel.hidden = true'><li role=option>Tea</ul></div>""");

        drink.choose("Kvass");

        assertThat(drink.selected()).isEqualTo("Kvass");
    }

    @Test
    void aListThatVanishesBetweenBeingMeasuredAndComingInIsWaitedFor() {
        Dropdown drink = show(Dropdown.class, """
                <button id=t aria-controls=opts aria-expanded=false onkeydown="opts.hidden = true; ariaExpanded = false">Drink</button>
                <ul id=opts role=listbox hidden><li role=option>Tea<li role=option>Milk</ul>
                <script>{
                  t.onclick = () => { t.ariaExpanded = true; opts.hidden = false; opts.style = 'opacity: 0' };
                  // However fast this machine is, the list vanishes just after its options were first seen.
                  const tea = opts.firstChild;
                  tea.checkVisibility = () => {
                    delete tea.checkVisibility;
                    queueMicrotask(() => opts.style = 'opacity: 0; scale: 0');
                    setTimeout(() => opts.style = '', 300);
                    return true;
                  };
                }</script>""");

        assertThat(drink.options()).containsExactly("Tea", "Milk");
    }

    @Test
    void aChosenOptionStaysAndTheListClosesWithoutItsDialog() {
        Dropdown drinks = show(Dropdown.class, "<dialog id=d><h2>Order</h2>" + TOGGLING + "</dialog>");
        page().evaluate("d.showModal()");

        drinks.choose("Tea");
        drinks.choose("Milk");

        assertThat(page().locator("[aria-selected=true]").allTextContents()).containsExactly("Tea", "Milk");
        assertThat(page().evaluate("opts.hidden && d.open")).isEqualTo(true);
    }

    @Test
    void anOptionThatCannotBeChosenIsExplained() {
        Dropdown drinks = show(Dropdown.class, TOGGLING);

        assertThatThrownBy(() -> drinks.choose("Ice"))
                .hasMessageStartingWith("The dropdown has several options \"Ice\"");
        expectNothingToCome();
        assertThatThrownBy(() -> drinks.choose("Rum")).hasMessage("The dropdown's option \"Rum\" is disabled");
    }

    @Test
    void aPausedClockDoesNotHoldItUp() {
        page().clock().install();
        page().clock().pauseAt(System.currentTimeMillis() + 60_000);

        show(Dropdown.class, TOGGLING).choose("Milk");

        assertThat(page().locator("[aria-selected=true]").count()).isEqualTo(2);
    }
}
