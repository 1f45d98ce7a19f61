package dev.greenroom.component;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.TimeoutError;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.WaitForSelectorState;
import dev.greenroom.browser.internal.widget.WidgetEngine;
import dev.greenroom.browser.internal.widget.WidgetScript;
import dev.greenroom.page.BaseComponent;
import java.util.function.Consumer;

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

    private static final WidgetScript DIALOG = new WidgetScript("dialog", "dialogReader");

    /** Do not call this directly. Use {@code component(DialogBox.class, locator)}. */
    public DialogBox() {}

    /** Returns the element that labels the dialog, or else its first heading, or else its first text. */
    public Locator title() {
        return WidgetEngine.find(root(), "title")
                .orElseGet(() -> root().getByRole(AriaRole.HEADING).first());
    }

    /** Returns the button with exactly this name, or with exactly these words beside its icon. */
    public Locator button(String name) {
        return WidgetEngine.find(root(), "button", name)
                .orElseGet(() -> root().getByRole(AriaRole.BUTTON, named(name)));
    }

    /** Clicks the button with this name, and waits until the dialog has closed. */
    public void answer(String button) {
        closeBy(dialog -> {
            try {
                button(button).click();
            } catch (TimeoutError late) {
                if (button(button).count() > 0 || !isOpen(dialog)) {
                    throw late;
                }
                throw Answers.missing(
                        "The dialog has no button \"" + button + "\"",
                        "Buttons",
                        Answers.texts(DIALOG.ask(dialog, "buttons")),
                        late);
            }
        });
    }

    /** Presses Escape, and waits until the dialog has closed. */
    public void dismiss() {
        closeBy(dialog -> {
            DIALOG.ask(dialog, "focus");
            page().keyboard().press("Escape");
        });
    }

    private void closeBy(Consumer<ElementHandle> action) {
        ElementHandle dialog = open().elementHandle();
        String title = String.valueOf(DIALOG.ask(dialog, "ready"));
        action.accept(dialog);
        try {
            Waits.until(page(), () -> !isOpen(dialog));
            // It may have been rendered anew. The next dialog, or the one beneath, has another title.
            open(title).waitFor(new Locator.WaitForOptions().setState(WaitForSelectorState.DETACHED));
        } catch (TimeoutError late) {
            throw new TimeoutError("The dialog \"" + title + "\" did not close", late);
        }
    }

    private Locator open(Object... title) {
        return WidgetEngine.find(root(), "dialog", title).orElseGet(() -> PlainLocators.visible(root()));
    }

    private static boolean isOpen(ElementHandle dialog) {
        return Waits.unlessGone(() -> Answers.isTrue(DIALOG.ask(dialog, "isOpen")));
    }
}
