package dev.greenroom.browser.internal.widget;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import dev.greenroom.support.internal.ScriptBundler;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Calls the functions of an object that a module exports. Each takes an element, and then further values. */
public final class WidgetScript {

    private final String call;

    public WidgetScript(String module, String object) {
        this.call = "(element, [name, ...values]) => " + expression(module, object) + "[name](element, ...values)";
    }

    /** Returns an expression that is evaluated with a module and its imports in scope. */
    public static String expression(String module, String value) {
        return "(() => {\n" + ScriptBundler.join(WidgetScript.class, List.of(module)) + "return " + value + ";\n})()";
    }

    public @Nullable Object ask(Locator element, Object... nameAndValues) {
        return element.evaluate(call, List.of(nameAndValues));
    }

    public @Nullable Object ask(JSHandle element, Object... nameAndValues) {
        return element.evaluate(call, List.of(nameAndValues));
    }

    public @Nullable ElementHandle find(JSHandle element, Object... nameAndValues) {
        return element.evaluateHandle(call, List.of(nameAndValues)).asElement();
    }
}
