package dev.greenroom.component;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Frame;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.SelectOption;
import dev.greenroom.page.BaseComponent;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import java.util.Objects;

/**
 * A component for a {@code select}, or for an ARIA combobox or button that opens a listbox. Its root must be the
 * control itself.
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

    /** Waits for the option with exactly this label, and selects it. */
    public void choose(String label) {
        try {
            if (isNative()) {
                root().selectOption(new SelectOption().setLabel(label));
            } else {
                open().getByRole(AriaRole.OPTION, named(label)).click();
            }
        } catch (TimeoutError late) {
            List<String> labels = root().isVisible() && root().isEnabled() ? labels() : List.of(label);
            if (labels.contains(label)) {
                throw late;
            }
            throw new TimeoutError(
                    LabelledMessage.of("The dropdown has no option \"" + label + "\"")
                            .line("Options", labels.isEmpty() ? "none" : String.join(", ", labels))
                            .toString(),
                    late);
        }
    }

    /** Returns the label of the selected option, as the control currently shows it. */
    public String selected() {
        return String.valueOf(root().evaluate("""
        control => control.selectedOptions ? [...control.selectedOptions].map(option => option.label).join(', ')
            : control.matches('input') ? control.value : control.innerText""")).strip();
    }

    /** Returns the labels of all the options. A closed listbox is opened to read them, and then closed again. */
    public List<String> options() {
        if (isNative() || isOpen()) {
            return labels();
        }
        open().waitFor();
        List<String> labels = labels();
        root().press("Escape");
        return labels;
    }

    private List<String> labels() {
        Locator options = isNative() ? root().locator("option") : listbox().getByRole(AriaRole.OPTION);
        List<?> labels = (List<?>) requireNonNull(options.evaluateAll(
                "options => options.map(option => option.label ?? option.ariaLabel ?? option.innerText)"));
        return labels.stream().map(label -> String.valueOf(label).strip()).toList();
    }

    private boolean isNative() {
        return Objects.equals(root().evaluate("control => control.matches('select')"), true);
    }

    private boolean isOpen() {
        return "true".equals(root().getAttribute("aria-expanded"));
    }

    private Locator open() {
        if (!isOpen()) {
            root().click();
        }
        return listbox();
    }

    /** Searches the whole document, because many libraries render the listbox at the end of the body. */
    private Locator listbox() {
        ElementHandle control = root().elementHandle();
        Frame frame = requireNonNull(control.ownerFrame());
        control.dispose();
        Locator shown = frame.getByRole(AriaRole.LISTBOX);
        Object selector = root().evaluate("""
        control => (control.getAttribute('aria-controls') ?? control.getAttribute('aria-owns') ?? '').split(/\\s+/).filter(Boolean)
            .map(id => `#${CSS.escape(id)}, #${CSS.escape(id)} *`).join(', ')""");
        return String.valueOf(selector).isEmpty() ? shown : shown.and(frame.locator(String.valueOf(selector)));
    }
}
