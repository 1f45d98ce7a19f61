package dev.greenroom.browser.internal.launch;

import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Playwright;
import java.util.Locale;

/** The browser engines that Playwright drives. */
public enum Engine {
    CHROMIUM,
    FIREFOX,
    WEBKIT;

    BrowserType of(Playwright playwright) {
        return switch (this) {
            case CHROMIUM -> playwright.chromium();
            case FIREFOX -> playwright.firefox();
            case WEBKIT -> playwright.webkit();
        };
    }

    String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
