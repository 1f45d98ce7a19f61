package dev.greenroom.component;

import static java.util.Objects.requireNonNull;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ElementState;
import dev.greenroom.browser.internal.widget.WidgetScript;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Opens and closes a dropdown for one call. Its other half, in {@code dropdown.js}, says what the page shows. */
final class DropdownUse {

    private static final String START = "root => " + WidgetScript.expression("dropdown", "new DropdownUse(root)");
    private static final String CALL = "(use, [name, ...values]) => use[name](...values)";

    /** How long a list may take to open or close before another way is tried. */
    private static final int PATIENCE_MILLIS = 400;

    private final Page page;
    private final JSHandle inPage;
    private boolean opened;

    private DropdownUse(Page page, JSHandle inPage) {
        this.page = page;
        this.inPage = inPage;
    }

    static DropdownUse of(Locator root) {
        return new DropdownUse(root.page(), root.evaluateHandle(START));
    }

    Page page() {
        return page;
    }

    @Nullable
    Object ask(Object... nameAndValues) {
        return inPage.evaluate(CALL, List.of(nameAndValues));
    }

    boolean is(Object... nameAndValues) {
        return Answers.isTrue(ask(nameAndValues));
    }

    @Nullable
    ElementHandle find(Object... nameAndValues) {
        return inPage.evaluateHandle(CALL, List.of(nameAndValues)).asElement();
    }

    boolean isNative() {
        return is("isNative");
    }

    void open() {
        if (is("isOpen")) {
            return;
        }
        opened = true;
        part("control").waitForElementState(ElementState.ENABLED);
        clickField();
        if (!is("opens", PATIENCE_MILLIS) && is("takesText")) {
            ask("focus");
            page.keyboard().press("ArrowDown");
        }
    }

    /** Closes the list if this use opened it. */
    void restore() {
        if (!opened || is("closes", 0)) {
            return;
        }
        ElementHandle title = find("dialogTitle");
        if (title != null && closesBy(title::click)) {
            return;
        }
        ask("focus");
        if (!closesBy(() -> page.keyboard().press("Escape")) && ask("beforeClick") != null) {
            closesBy(this::clickField);
        }
    }

    /** Closes the list unless it closes by itself, as one does that takes a single option. */
    void restoreAfterChoice() {
        // The choice may have led to another page.
        Waits.completes(() -> {
            if (!is("closes", is("isMultiple") ? 0 : PATIENCE_MILLIS)) {
                restore();
            }
        });
    }

    private ElementHandle part(String name) {
        return requireNonNull(inPage.getProperty(name).asElement());
    }

    private boolean closesBy(Runnable action) {
        action.run();
        return is("closes", PATIENCE_MILLIS);
    }

    private void clickField() {
        ElementHandle.ClickOptions options = new ElementHandle.ClickOptions();
        if (ask("beforeClick") instanceof Map<?, ?> point
                && point.get("x") instanceof Number x
                && point.get("y") instanceof Number y) {
            options.setPosition(x.doubleValue(), y.doubleValue());
        }
        part("field").click(options);
    }
}
