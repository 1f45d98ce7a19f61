package dev.greenroom.network;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import dev.greenroom.browser.internal.Browsers;
import dev.greenroom.runtime.internal.RunningTest;
import java.time.Duration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/**
 * Runs an action later on the test's thread, without blocking it. Playwright for Java has no timers and only calls back
 * for events, so a blank page acts as the timer. That page has its own context, which the test's navigations and fake
 * clock do not affect.
 */
final class BrowserTimer {

    private final Page timer;
    private final Map<String, Runnable> due;
    private long number;

    private BrowserTimer(Page timer, Map<String, Runnable> due) {
        this.timer = timer;
        this.due = due;
    }

    static BrowserTimer open(Browsers browsers, RunningTest test) {
        Map<String, Runnable> due = new HashMap<>();
        BrowserContext context = browsers.newPrivateContext(null);
        test.teardown().atEnd(() -> {
            due.clear();
            if (!test.isAbandoned()) {
                context.close();
            }
        });
        Page timer = context.newPage();
        timer.onConsoleMessage(
                message -> Optional.ofNullable(due.remove(message.text())).ifPresent(Runnable::run));
        return new BrowserTimer(timer, due);
    }

    void after(Duration delay, Runnable action) {
        String name = "alarm " + ++number;
        due.put(name, action);
        timer.evaluate("([name, millis]) => void setTimeout(() => console.log(name), millis)", List.of(name, (double)
                delay.toMillis()));
    }
}
