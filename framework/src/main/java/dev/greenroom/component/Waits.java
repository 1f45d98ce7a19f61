package dev.greenroom.component;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import com.microsoft.playwright.TimeoutError;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BooleanSupplier;
import java.util.regex.Pattern;

/** Waits on a page that may render again or navigate at any moment. */
final class Waits {

    private static final Pattern GONE = Pattern.compile(
            "not attached to the DOM|context was destroyed|[Ff]rame (was|got) detached|Cannot find context"
                    + "|has been closed|no such (handle|node|frame)");
    private static final int ATTEMPTS = 3;

    private Waits() {}

    /** Asks until the answer is true, for the page's default timeout. */
    static void until(Page page, BooleanSupplier condition) {
        AtomicBoolean met = new AtomicBoolean();
        try {
            page.waitForCondition(() -> met.get() || (condition.getAsBoolean() && !met.getAndSet(true)));
        } catch (TimeoutError late) {
            // One answer can take longer than the timeout, as scrolling through a long list does.
            if (!met.get()) {
                throw late;
            }
        }
    }

    /** Starts an action again if an element that it holds is replaced. */
    static void despiteRendering(Runnable action) {
        for (int attempt = 1; attempt < ATTEMPTS; attempt++) {
            if (completes(action)) {
                return;
            }
        }
        action.run();
    }

    /** Acts on an element, and returns false if it has gone. */
    static boolean completes(Runnable action) {
        return unlessGone(() -> {
            action.run();
            return true;
        });
    }

    /** Asks about an element, and returns false if it has gone. */
    static boolean unlessGone(BooleanSupplier question) {
        try {
            return question.getAsBoolean();
        } catch (PlaywrightException failure) {
            if (failure instanceof TimeoutError
                    || !GONE.matcher(String.valueOf(failure.getMessage())).find()) {
                throw failure;
            }
            return false;
        }
    }
}
