package dev.greenroom.component;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.greenroom.page.BaseComponent;

/**
 * A component for a {@code dialog} element or an element with {@code role="dialog"}.
 *
 * <pre>{@code
 * DialogBox confirmation = component(DialogBox.class, page().getByRole(DIALOG));
 * assertThat(confirmation.title()).hasText("Delete this product?");
 * confirmation.answer("Delete");
 * }</pre>
 *
 * <p>For the browser's native {@code alert}, {@code confirm} and {@code prompt}, use Playwright's {@code onDialog}.
 */
public class DialogBox extends BaseComponent {

    /** Do not call this directly. Use {@code component(DialogBox.class, locator)}. */
    public DialogBox() {}

    /** Returns the dialog's first heading. */
    public Locator title() {
        return root().getByRole(AriaRole.HEADING).first();
    }

    /** Returns the button with exactly this name. */
    public Locator button(String name) {
        return root().getByRole(AriaRole.BUTTON, named(name));
    }

    /** Clicks the button with this name, and waits until the dialog has closed. */
    public void answer(String button) {
        button(button).click();
        awaitClosed();
    }

    /** Presses Escape, and waits until the dialog has closed. */
    public void dismiss() {
        root().waitFor();
        root().press("Escape");
        awaitClosed();
    }

    private void awaitClosed() {
        root().waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.HIDDEN));
    }
}
