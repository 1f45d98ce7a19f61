package dev.greenroom.benchmarks;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Playwright;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

/** The forms with no runner at all: two threads, each with one browser, and a fresh context for each form. */
final class BareLoop {

    private BareLoop() {}

    public static void main(String[] arguments) {
        AtomicInteger left = new AtomicInteger(20 * Integer.parseInt(System.getenv("REPEAT")));
        Runnable worker = () -> {
            try (Playwright playwright = Playwright.create()) {
                Browser browser = playwright.chromium().launch(Site.browser());
                for (int number = left.decrementAndGet(); number >= 0; number = left.decrementAndGet()) {
                    try (BrowserContext context =
                            browser.newContext(new Browser.NewContextOptions().setBaseURL(Site.URL))) {
                        Forms.send(context.newPage(), number);
                    }
                }
            }
        };
        CompletableFuture<Void> other = CompletableFuture.runAsync(worker);
        worker.run();
        other.join();
    }
}
