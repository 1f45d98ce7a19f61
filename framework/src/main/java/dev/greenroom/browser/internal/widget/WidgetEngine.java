package dev.greenroom.browser.internal.widget;

import static java.util.stream.Collectors.joining;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.Selectors;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.stream.Stream;
import tools.jackson.core.io.JsonStringEncoder;

/**
 * A Playwright selector engine for the parts of widgets. It makes live locators of what CSS and XPath cannot express,
 * such as rows in the order in which they show. Playwright takes an engine only before a page has loaded.
 */
public final class WidgetEngine {

    private static final String NAME = "greenroom";
    private static final Set<BrowserType> EQUIPPED =
            Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));

    private WidgetEngine() {}

    /** Registers the engine, and returns its argument. */
    public static Playwright addTo(Playwright playwright) {
        // Built on first use, so that a page without components does not pay for it.
        String script = "(() => { let built; const get = () => built ??= " + WidgetScript.expression("engine", "engine")
                + "; return { query: (...all) => get().query(...all), queryAll: (...all) => get().queryAll(...all) }; })()";
        playwright.selectors().register(NAME, script, new Selectors.RegisterOptions().setContentScript(true));
        EQUIPPED.addAll(List.of(playwright.chromium(), playwright.firefox(), playwright.webkit()));
        return playwright;
    }

    /**
     * Locates one of the parts that {@code engine.js} lists. Returns nothing for a page of a Playwright that the user
     * created, which lacks the engine.
     *
     * @param values strings and numbers
     */
    public static Optional<Locator> find(Locator scope, String part, Object... values) {
        Browser browser = scope.page().context().browser();
        if (browser == null || !EQUIPPED.contains(browser.browserType())) {
            return Optional.empty();
        }
        String arguments = Stream.of(values).map(WidgetEngine::asJson).collect(joining(","));
        return Optional.of(scope.locator(NAME + "=" + part + "(" + arguments + ")"));
    }

    private static String asJson(Object value) {
        if (value instanceof String text) {
            StringBuilder json = new StringBuilder("\"");
            JsonStringEncoder.getInstance().quoteAsString(text, json);
            return json.append('"').toString();
        }
        return value.toString();
    }
}
