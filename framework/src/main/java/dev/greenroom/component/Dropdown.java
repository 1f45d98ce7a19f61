package dev.greenroom.component;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.SelectOption;
import dev.greenroom.page.BaseComponent;
import java.util.List;

/**
 * A component for a {@code select}, or for a combobox or button that opens a list of options. Its root is the control,
 * or an element around it. The list may be searchable, virtualised, and anywhere in the document.
 *
 * <pre>{@code
 * Dropdown country = component(Dropdown.class, page().getByLabel("Country"));
 * country.choose("Germany");
 * assertThat(country.selected()).isEqualTo("Germany");
 * }</pre>
 */
public class Dropdown extends BaseComponent {

    /** Do not call this directly. Use {@code component(Dropdown.class, locator)}. */
    public Dropdown() {}

    /**
     * Waits for the option with exactly this label, and selects it. If the list does not offer the option, the label is
     * typed into its search box. An option that is chosen already stays chosen.
     *
     * <p>A dropdown that takes several options gains this one, but a native {@code select} is left with this one alone.
     */
    public void choose(String label) {
        Waits.despiteRendering(() -> {
            DropdownUse use = DropdownUse.of(root());
            if (use.isNative()) {
                chooseNative(label);
            } else {
                new OptionChoice(use, label).make();
            }
        });
    }

    /** Returns the label of the selected option, as the control currently shows it. Commas separate several. */
    public String selected() {
        return String.valueOf(DropdownUse.of(root()).ask("selected")).strip();
    }

    /**
     * Returns the labels of all the options. A closed list is opened to read them, and then closed again.
     *
     * @throws IllegalStateException if the list is virtualised, and scrolling does not bring up all its options
     */
    public List<String> options() {
        DropdownUse use = DropdownUse.of(root());
        if (use.isNative()) {
            return nativeLabels();
        }
        use.open();
        Waits.until(page(), () -> use.is("isLoaded"));
        Object labels = use.ask("labels");
        use.restore();
        return Answers.texts(Answers.whole(
                labels, "The dropdown is virtualised, and cannot be read whole", "call choose(label) for one option"));
    }

    private void chooseNative(String label) {
        try {
            select().selectOption(new SelectOption().setLabel(label));
        } catch (TimeoutError late) {
            List<String> labels = root().isVisible() && select().isEnabled() ? nativeLabels() : List.of(label);
            throw labels.contains(label) ? late : OptionChoice.missing(label, labels, late);
        }
    }

    private List<String> nativeLabels() {
        return Answers.texts(select().locator("option").evaluateAll("options => options.map(option => option.label)"));
    }

    private Locator select() {
        return root().locator("xpath=descendant-or-self::select").or(root().locator("select"));
    }
}
