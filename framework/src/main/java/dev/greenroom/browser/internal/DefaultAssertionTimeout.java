package dev.greenroom.browser.internal;

import com.microsoft.playwright.assertions.PlaywrightAssertions;
import dev.greenroom.runtime.internal.Run;
import java.time.Duration;

/** Playwright has one assertion timeout for the JVM. It gets the run's value, since a test's own would change every later test. */
record DefaultAssertionTimeout() {

    private static final double PLAYWRIGHTS_MILLIS = 5_000;

    static void applyOnce(Run run) {
        run.state().shared(DefaultAssertionTimeout.class, () -> {
            Duration timeout = run.settings().properties().assertionTimeout();
            if (timeout != null) {
                PlaywrightAssertions.setDefaultAssertionTimeout((double) timeout.toMillis());
                run.beforeNextRun(() -> PlaywrightAssertions.setDefaultAssertionTimeout(PLAYWRIGHTS_MILLIS));
            }
            return new DefaultAssertionTimeout();
        });
    }
}
